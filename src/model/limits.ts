/** Sizes past which input is refused. All are far above real use. */
export const LIMITS = {
  textLength: 200_000,
  nesting: 200,
  /** Distinct operations after functions and stencils are expanded. */
  operations: 100_000,
  fields: 256,
  minNodes: 3,
  maxNodes: 4096,
  /** How many nodes away an equation may look. */
  reach: 8,
  exponents: 8,
} as const;
