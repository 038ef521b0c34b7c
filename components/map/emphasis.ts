import type { Layer, Theme } from '../../src/study/layers.ts';
import type { MapData } from '../../src/sweep/map-data.ts';

/** The entries of a legend that mark how a pixel was computed, and not what was found. */
const MARKS: Record<string, (map: MapData, pixel: number) => boolean> = {
  ':filled': (map, pixel) => map.status(pixel) === 'filled',
  ':outdated': (map, pixel) => map.isOutdated(pixel),
  ':longer': (map, pixel) => map.ranLonger(pixel),
};
export const MISSING = ':missing';

/** How much of its colour a pixel keeps. */
const KEPT = { beside: 0.16, underSpread: 0.4, outdated: 0.65 };
const PAPER = { light: 0xf7, dark: 0x1c };

/** The layer with the pixels paled that are outside the highlighted entry of the legend, or are outdated. */
export function emphasised(map: MapData, layer: Layer, highlight: string | null, underSpread: boolean): Layer {
  return {
    ...layer,
    colours(theme) {
      const colourAt = layer.colours(theme);
      const mark = highlight !== null && Object.hasOwn(MARKS, highlight) ? MARKS[highlight] : undefined;
      const wanted = highlight === null ? null : colourOf(layer, highlight, theme);
      return (pixel) => {
        const colour = colourAt(pixel);
        if (mark ? !mark(map, pixel) : wanted !== null && colour !== wanted) return paled(colour, KEPT.beside, theme);
        if (underSpread) return paled(colour, KEPT.underSpread, theme);
        return map.isOutdated(pixel) ? paled(colour, KEPT.outdated, theme) : colour;
      };
    },
  };
}

/** Null if the legend has no such entry. */
function colourOf(layer: Layer, key: string, theme: Theme): number | null {
  const legend = layer.legend(theme);
  const entries = legend.kind === 'bar' ? [{ key: MISSING, colour: legend.missing }] : legend.entries;
  const css = entries.find((entry) => entry.key === key)?.colour;
  return css ? parseInt(css.slice(1), 16) : null;
}

function paled(colour: number, kept: number, theme: Theme): number {
  const rest = (1 - kept) * PAPER[theme];
  return (
    ((kept * (colour >> 16) + rest) << 16) |
    ((kept * ((colour >> 8) & 255) + rest) << 8) |
    (kept * (colour & 255) + rest)
  );
}
