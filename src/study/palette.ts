import { interpolateRdBu, interpolateViridis } from 'd3-scale-chromatic';
import type { Regime } from '../analysis/verdict.ts';
import type { Variant } from '../sweep/look.ts';
import type { Colour, Theme } from './layer.ts';

/** One hue. Its shades tell the regime's variants apart, and its muted, dark shades the sets of extinct fields. */
export interface Family {
  readonly plain: Colour;
  readonly variants?: Partial<Record<Variant, Colour>>;
  readonly extinct?: readonly Colour[];
}

/**
 * Cool for order, warm for its loss. Without red or green sight the hues fall on one blue-yellow line, so the shades
 * are spaced in lightness too: every pair stays apart in Oklab under simulated deuteranopia and protanopia.
 */
export function regimeFamilies(theme: Theme): Record<Regime, Family> {
  return {
    equilibrium: { plain: 0x6daaf8, variants: { patterned: 0x4a7bf0 }, extinct: [0x4c6aa0, 0x28344c, 0x101646] },
    periodic: {
      plain: 0x61a978,
      variants: { 'travelling-wave': 0x198d87, bursting: 0x0e6c55 },
      extinct: [0x2e4028, 0x162210],
    },
    torus2: { plain: 0xfbe04a },
    torus3: { plain: 0xf5a02c },
    chaos: { plain: 0xcf1616 },
    hyperchaos: { plain: 0x7a1182 },
    diverged: { plain: theme === 'light' ? 0x090909 : 0xfdfdfd },
    undecided: { plain: UNDECIDED },
  };
}

export const UNDECIDED = 0xbababa;

/** For categories with no meaning of their own: Okabe and Ito's set, then Tol's wine and indigo. */
const CATEGORIES = [0x0072b2, 0xe69f00, 0x009e73, 0xcc79a7, 0x56b4e9, 0xd55e00, 0xf0e442, 0x882255, 0x332288];

/** Past the end of the set, its colours come round again in other shades. */
export function categoryColour(index: number): Colour {
  return shade(CATEGORIES[index % CATEGORIES.length]!, Math.floor(index / CATEGORIES.length));
}

/** The colour itself for 0, then darker and lighter by turns, never the same twice. */
export function shade(colour: Colour, index: number): Colour {
  if (index === 0) return colour;
  const amount = 0.2 + 0.55 * ((0.4 + 0.618 * Math.floor((index - 1) / 2)) % 1);
  return mix(colour, index % 2 ? 0x000000 : 0xffffff, amount);
}

/** For extinctions beyond a family's own shades: as muted and dark as those, and never the same twice. */
export function extinctShade(colour: Colour, index: number): Colour {
  return mix(mix(colour, 0x808080, 0.4), 0x000000, 0.1 + 0.55 * ((0.618 * (index - 1)) % 1));
}

/** Where there is nothing to remark on, or a quantity does not apply. */
export function quietColour(theme: Theme): Colour {
  return theme === 'light' ? 0xe2e2e2 : 0x3c3c3c;
}

const RAMP_STEPS = 255;
/** Zero is dark on a dark page, so that what stands out is still what is far from it. */
const DARK_DIVERGING = [0xb4dcff, 0x4a90d9, 0x224a7a, 0x121216, 0x7e3420, 0xe06a3a, 0xffcfa8];

/** Evenly spaced colours from low to high. A diverging ramp has zero at its middle entry. */
export function ramp(kind: 'sequential' | 'diverging', theme: Theme): Colour[] {
  return Array.from({ length: RAMP_STEPS }, (_, k) => {
    const t = k / (RAMP_STEPS - 1);
    if (kind === 'sequential') return fromCss(interpolateViridis(t));
    if (theme === 'light') return fromCss(interpolateRdBu(1 - t));
    const at = t * (DARK_DIVERGING.length - 1);
    return mix(DARK_DIVERGING[Math.floor(at)]!, DARK_DIVERGING[Math.ceil(at)]!, at % 1);
  });
}

export function toCss(colour: Colour): string {
  return `#${colour.toString(16).padStart(6, '0')}`;
}

/** d3 gives "#rrggbb" or "rgb(r, g, b)". */
function fromCss(css: string): Colour {
  if (css.startsWith('#')) return parseInt(css.slice(1), 16);
  return css.match(/\d+/g)!.reduce((colour, channel) => (colour << 8) | Number(channel), 0);
}

function mix(a: Colour, b: Colour, amount: number): Colour {
  const channel = (shift: number): number =>
    Math.round(((a >> shift) & 255) * (1 - amount) + ((b >> shift) & 255) * amount) << shift;
  return channel(16) | channel(8) | channel(0);
}
