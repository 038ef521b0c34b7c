import { html, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import type { Theme } from '../../src/study/layers.ts';
import type { Axis } from '../../src/sweep/axis.ts';
import type { Patch } from '../../src/sweep/brush/patches.ts';
import type { MapData } from '../../src/sweep/map-data.ts';
import './map-image.ts';
import type { Picture } from './pictures.ts';
import { both, boxStyle, edgesOf, sharesOf, type Pair } from './plane.ts';

/** A map, its finer pixels and its spread, where they lie within these axes. */
export function drawPicture(
  picture: Picture,
  axes: Pair<Axis>,
  theme: Theme,
  highlight: string | null,
): TemplateResult {
  const { map, patches, spread } = picture;
  const image = (of: MapData, kind: 'base' | 'patch' | 'spread', style = ''): TemplateResult =>
    html`<map-image
      class=${kind}
      style=${style}
      .map=${of}
      .layer=${picture.layerOf(of)}
      .version=${picture.version}
      .theme=${theme}
      .highlight=${highlight}
      .underSpread=${spread !== null && kind !== 'spread'}
      .hatched=${kind === 'base'}
    ></map-image>`;
  const placeOf = ({ map: { width, height }, column, row, fineness }: Patch): string => {
    const corner = (i: number, j: number): Pair<number> => ({
      x: (column + 0.5 + (i - 0.5) / fineness) / map.width,
      y: (row + 0.5 + (j - 0.5) / fineness) / map.height,
    });
    return boxStyle(corner(0, 0), corner(width, height));
  };
  const edge = (end: 'low' | 'high'): Pair<number> =>
    sharesOf(
      axes,
      both((side) => edgesOf(map.spec[side])[end]),
    );
  return html`<div class="sheet" style=${boxStyle(edge('low'), edge('high'))}>
    ${image(map, 'base')}
    ${repeat(
      patches,
      (patch) => patch,
      (patch) => image(patch.map, 'patch', placeOf(patch)),
    )}
    ${spread && image(spread.map, 'spread')}
  </div>`;
}
