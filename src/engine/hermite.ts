/** The cubic with values a, b and slopes da, db at 0 and 1. */
export function hermite(a: number, da: number, b: number, db: number, at: number): number {
  const rise = b - a;
  return a + at * (da + at * (3 * rise - 2 * da - db + at * (da + db - 2 * rise)));
}

/** Where that cubic peaks, given da > 0 ≥ db. */
export function hermitePeak(a: number, da: number, b: number, db: number): number {
  const rise = b - a;
  const p = 3 * (da + db - 2 * rise);
  const q = 3 * rise - 2 * da - db;
  // The falling root of p·s² + 2q·s + da, in the form that stays accurate as p vanishes.
  return da / Math.max(da, Math.sqrt(Math.max(0, q * q - p * da)) - q);
}
