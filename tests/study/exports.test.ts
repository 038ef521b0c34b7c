import fc from 'fast-check';
import { decode } from 'fast-png';
import { expect, test } from 'vitest';
import { csvChunks, textCell } from '../../src/study/csv.ts';
import { layersFor } from '../../src/study/layers.ts';
import { encodePng } from '../../src/study/png.ts';
import { MapData } from '../../src/sweep/map-data.ts';
import { axis, put, RESTING, settle, specOf } from '../sweep/fixtures.ts';

const blank = (width: number, height: number, text = RESTING) =>
  new MapData(specOf(text, axis('a', 1, 2, width), axis('b', 3, 4, height)));
const linesOf = (map: MapData) => [...csvChunks(map)].join('').trimEnd().split('\n');

test('the CSV has the fixed columns first, and says which pixels are only filled in', () => {
  const map = blank(2, 2);
  const numbers = { exponents: [0, -0.1], errors: [0.001, 0.002], period: 6.25 };
  put(map, 0, { regime: 'periodic', reason: 'recurs', traits: ['uniform', 'family'], extinct: [1], ...numbers });
  expect(linesOf(map)[2]).toBe(`2,3${','.repeat(21)}empty`);
  settle(map);
  const cells = 'periodic,0,-0.1,0.001,0.002,uniform family,v,6.25,,,,,,,1,0,1,0,10,recurs';
  expect(linesOf(map).slice(0, 4)).toEqual([
    'a,b,regime,lambda1,lambda2,error1,error2,traits,extinct,period,spikes,wave_number,wave_speed,synchrony,' +
      'dimension,short_waves,mean_u,swing_u,mean_v,swing_v,duration,reason_code,status',
    `1,3,${cells},computed`,
    `2,3,${cells},filled`,
    `1,4,${cells},filled`,
  ]);
});

test('a large CSV comes in pieces that add up to a row a pixel', () => {
  expect([...csvChunks(blank(70, 50))].length).toBeGreaterThan(3);
  expect(new Set(linesOf(blank(70, 50))).size).toBe(1 + 70 * 50);
});

test('a number in the CSV is a plain numeral close to its value, or nothing', () => {
  fc.assert(
    fc.property(fc.float(), (value) => {
      const map = blank(2, 2);
      put(map, 0, { exponents: [value] });
      const cell = linesOf(map)[1]!.split(',')[3]!;
      if (!Number.isFinite(value)) return cell === '';
      return /^-?\d[\d.]*(e[+-]\d+)?$/.test(cell) && Math.abs(Number(cell) - value) <= 1e-6 * Math.abs(value);
    }),
    { seed: 1, examples: [[-Infinity], [NaN], [-0]] },
  );
});

test('no text becomes a formula or breaks out of its cell', () => {
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...'=+-@\t\r\n ",a1') }), (text) => {
      const cell = textCell(text);
      expect(cell).toMatch(/^([^",\r\n]*|"([^"]|"")*")$/);
      const read = cell.startsWith('"') ? cell.slice(1, -1).replaceAll('""', '"') : cell;
      expect(read).not.toMatch(/^\s*[=+\-@]/);
      expect([text, `'${text}`]).toContain(read);
    }),
    { seed: 1 },
  );
});

test('a parameter named like a column does not make two columns of one name', () => {
  const text = "param period = 1\nparam b = 1\nu' = period - b*u";
  const map = new MapData(specOf(text, axis('period', 1, 2, 2), axis('b', 1, 2, 2)));
  expect(linesOf(map)[0]).toMatch(/^period,b,regime,.*,period_,/);
});

test('the PNG is enlarged, has y upwards, and carries its settings', () => {
  const map = blank(3, 2, `title Хищник и κ\n${RESTING}`);
  for (let pixel = 0; pixel < 6; pixel++) put(map, pixel, { regime: pixel === 5 ? 'chaos' : 'equilibrium' });
  const layer = layersFor(map.model, map)[0]!;
  const { width, height, data, text } = decode(encodePng(map, layer));
  const colourAt = (x: number, y: number) => Buffer.from(data as Uint8Array).readUintBE(4 * (y * width + x), 3);
  expect([width, height]).toEqual([768, 768]);
  expect([colourAt(512, 383), colourAt(511, 383), colourAt(512, 384)]).toEqual([5, 4, 2].map(layer.colours('light')));
  expect(JSON.parse(text['Ringmap settings']!)).toEqual(map.spec);
  expect(JSON.parse(text['Ringmap legend']!).entries).toHaveLength(2);
});
