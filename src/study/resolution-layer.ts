import { resolutionOf } from '../sweep/compare/resolution.ts';
import type { MapData } from '../sweep/map-data.ts';
import { keyedLayer } from './keyed-layer.ts';
import type { Layer } from './layer.ts';
import { categoryColour, quietColour, UNDECIDED } from './palette.ts';

export function resolutionLayer(map: MapData): Layer {
  return keyedLayer(map, {
    id: 'under-resolved',
    title: 'Under-resolved',
    labels: {
      'no-sign': 'No sign of it',
      'short-waves': 'Energy in the shortest waves',
      'negative-density': 'Negative density',
      unknown: 'Not known',
    },
    palette: (theme) => ({
      'no-sign': quietColour(theme),
      'short-waves': categoryColour(1),
      'negative-density': categoryColour(0),
      unknown: UNDECIDED,
    }),
    keyAt: resolutionOf(map),
  });
}
