import { expect, test } from 'vitest';
import { ramp, regimeFamilies, toCss } from '../../src/study/palette.ts';

/** On linear RGB, from Machado, Oliveira and Fernandes (2009), at full severity. */
const VISIONS = {
  normal: [1, 0, 0, 0, 1, 0, 0, 0, 1],
  protanopia: [0.152286, 1.052583, -0.204868, 0.114503, 0.786281, 0.099216, -0.003882, -0.048116, 1.051998],
  deuteranopia: [0.367322, 0.860646, -0.227968, 0.280085, 0.672501, 0.047413, -0.01182, 0.04294, 0.968881],
};
const TO_CONES = [0.412221, 0.536333, 0.051446, 0.211903, 0.6807, 0.107397, 0.088302, 0.281719, 0.629979];
const TO_OKLAB = [0.210454, 0.793618, -0.004072, 1.977998, -2.428592, 0.450594, 0.025904, 0.782772, -0.808676];

const times = (matrix: number[], vector: number[]) =>
  [0, 3, 6].map((row) => vector.reduce((sum, value, k) => sum + matrix[row + k]! * value, 0));

function seen(colour: number, vision: number[]): number[] {
  const channels = [16, 8, 0].map((shift) => ((colour >> shift) & 255) / 255);
  const linear = channels.map((c) => (c <= 0.04045 ? c / 12.92 : ((c + 0.055) / 1.055) ** 2.4));
  const simulated = times(vision, linear).map((c) => Math.max(0, Math.min(1, c)));
  return times(TO_OKLAB, times(TO_CONES, simulated).map(Math.cbrt));
}

function distance(a: number, b: number, vision: number[]): number {
  return Math.hypot(...seen(a, vision).map((value, k) => value - seen(b, vision)[k]!));
}

const cases = (['light', 'dark'] as const).flatMap((theme) =>
  Object.entries(VISIONS).map(([name, vision]) => ({ theme, name, vision })),
);

// About 0.02 in Oklab is just noticeable.
test.each(cases)('all regime colours are well apart in the $theme theme with $name sight', ({ theme, vision }) => {
  const colours = Object.values(regimeFamilies(theme)).flatMap(({ plain, variants = {}, extinct = [] }) => [
    plain,
    ...Object.values(variants),
    ...extinct,
  ]);
  const close = colours.flatMap((a, k) =>
    colours.slice(0, k).flatMap((b) => (distance(a, b, vision) < 0.08 ? [`${toCss(a)} ${toCss(b)}`] : [])),
  );
  expect(close).toEqual([]);
});

test.each(cases)('the sign of an exponent shows in the $theme theme with $name sight', ({ theme, vision }) => {
  const colours = ramp('diverging', theme);
  expect(distance(colours[64]!, colours[190]!, vision)).toBeGreaterThan(0.12);
});

test('every shade of extinction is darker and more muted than the regime with all present', () => {
  for (const { plain, extinct = [] } of Object.values(regimeFamilies('light'))) {
    const [lightness, ...hue] = seen(plain, VISIONS.normal);
    for (const [own, ...ownHue] of extinct.map((colour) => seen(colour, VISIONS.normal))) {
      expect(own).toBeLessThan(lightness! - 0.15);
      expect(Math.hypot(...ownHue)).toBeLessThan(Math.hypot(...hue));
    }
  }
});
