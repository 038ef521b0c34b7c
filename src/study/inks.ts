import type { Regime } from '../analysis/verdict.ts';
import type { Colour, Legend } from './layer.ts';
import { ramp, regimeFamilies, toCss } from './palette.ts';

export const PALETTES = ['colour', 'grey'] as const;
export type Palette = (typeof PALETTES)[number];

/** How a figure prints one of a layer's colours. */
export interface Ink {
  readonly colour: Colour;
  /** Zero is none. Each other number is another pattern of lines. */
  readonly hatch: number;
}

/** About 17 apart in CIE lightness, which a laser printer keeps. None is the white of an empty pixel. */
const GREYS = [0xf0f0f0, 0xbfbfbf, 0x919191, 0x666666, 0x3d3d3d, 0x141414];

/** Darker as order is lost. As [grey, hatch]; a regime's variants take the hatches that follow. */
const REGIME_INKS: Record<Regime, readonly [number, number]> = {
  equilibrium: [0, 0],
  periodic: [1, 0],
  torus2: [2, 0],
  torus3: [2, 1],
  chaos: [4, 0],
  hyperchaos: [5, 0],
  diverged: [5, 3],
  undecided: [3, 3],
};

/** From the CSS of a colour that the layer gives in the light theme to its ink. */
export function inksFor(legend: Legend, palette: Palette, ofRegimes: boolean): (css: string) => Ink {
  const plain = (css: string): Ink => ({ colour: parseInt(css.slice(1), 16), hatch: 0 });
  if (palette === 'colour') return plain;
  const inks =
    legend.kind === 'bar'
      ? greyRamp(legend.stops[0]!)
      : greyCategories(
          legend.entries.map(({ colour }) => colour),
          ofRegimes,
        );
  return (css) => inks.get(css) ?? { colour: 0xffffff, hatch: 3 };
}

/** A regime has the same ink in every figure. Other categories take those that are free, far apart first. */
function greyCategories(colours: readonly string[], ofRegimes: boolean): Map<string, Ink> {
  const inks = new Map<string, Ink>();
  for (const [regime, { plain, variants = {}, extinct = [] }] of ofRegimes
    ? Object.entries(regimeFamilies('light'))
    : []) {
    const [grey, hatch] = REGIME_INKS[regime as Regime];
    [plain, ...Object.values<Colour>(variants), ...extinct].forEach((colour, k) =>
      inks.set(toCss(colour), { colour: GREYS[grey]!, hatch: hatch + k }),
    );
  }
  const order = [0, 2, 4, 1, 3];
  let next = 0;
  for (const css of colours) {
    while (!inks.has(css)) {
      const ink = { colour: GREYS[order[next % order.length]!]!, hatch: Math.floor(next++ / order.length) };
      if (![...inks.values()].some(({ colour, hatch }) => colour === ink.colour && hatch === ink.hatch))
        inks.set(css, ink);
    }
  }
  return inks;
}

/** Light to dark all the way: in grey, the two ends of a diverging ramp would look alike. */
function greyRamp(lowest: string): Map<string, Ink> {
  const ramps = [ramp('sequential', 'light'), ramp('diverging', 'light')].map((colours) => colours.map(toCss));
  const colours = ramps.find(([first]) => first === lowest)!;
  return new Map(
    colours.map((css, k) => [css, { colour: 0x010101 * Math.round(240 - (224 * k) / (colours.length - 1)), hatch: 0 }]),
  );
}
