import { agreementOf } from '../sweep/compare/agreement.ts';
import { pairing } from '../sweep/compare/pairing.ts';
import type { MapData } from '../sweep/map-data.ts';
import { headerLine, numberCell } from './csv.ts';

const AGREE = { same: 'yes', different: 'no', undecided: 'undecided' };

/**
 * Linked maps as CSV in pieces, a row for each pixel of the first. Each map's columns end in its name, and are empty
 * where it is not computed.
 */
export function* comparisonCsvChunks(maps: readonly MapData[], names: readonly string[]): Generator<string> {
  const first = maps[0]!;
  const groups = maps.map((map) => ({
    map,
    partner: pairing(first, map).partner,
    numbers: (['exponents', 'errors'] as const).flatMap((quantity) =>
      Array.from({ length: map.setup.exponents }, (_, k) => ({
        name: `${quantity === 'errors' ? 'error' : 'lambda'}${k + 1}`,
        read: map.verdicts.column(quantity, k),
      })),
    ),
  }));
  yield headerLine([
    first.spec.x.parameter,
    first.spec.y.parameter,
    'agree',
    ...groups.flatMap(({ numbers }, k) =>
      ['regime', ...numbers.map(({ name }) => name)].map((name) => `${name}_${names[k]}`),
    ),
  ]);
  for (let pixel = 0; pixel < first.size; pixel++) {
    const found = groups.map(({ map, partner, numbers }) => {
      const at = partner(pixel);
      const regime = map.status(at) === 'computed' ? map.verdicts.finding(at)!.regime : null;
      return { regime, cells: [regime ?? '', ...numbers.map(({ read }) => (regime ? numberCell(read(at)) : ''))] };
    });
    const regimes = found.flatMap(({ regime }) => regime ?? []);
    const agree = regimes.length === maps.length ? AGREE[agreementOf(regimes)] : '';
    const place = [first.xValues[pixel % first.width], first.yValues[Math.floor(pixel / first.width)]];
    yield `${[...place, agree, ...found.flatMap(({ cells }) => cells)].join()}\n`;
  }
}
