import fc from 'fast-check';
import { expect, test } from 'vitest';
import { stretchesOf } from '../../components/present/caption.ts';
import { addScene, editScene, moveScene, removeScene } from '../../components/present/scene-edits.ts';
import { MapShelf } from '../../components/state/map-shelf.ts';
import { Store } from '../../components/state/store.ts';
import { NO_TALK, NO_WORDS } from '../../components/state/talk.ts';
import { defaultView, modelOf, specOf } from '../../components/state/view.ts';
import { lightened } from '../../components/study/lighten.ts';
import { bytesOf, joinParts, partsOf } from '../../components/study/map-parts.ts';
import { viewFromJson, viewToJson } from '../../components/study/view-json.ts';
import { workOf } from '../../components/study/work.ts';
import { InputError } from '../../src/model/errors.ts';
import { writeStudy, type Json } from '../../src/study/file/study.ts';
import { MapData } from '../../src/sweep/map-data.ts';
import { paintedMap, relabelled, sceneAt, TINY, viewAt } from '../browser/studies.ts';

const RICH = viewAt(
  'v=1&model=taxis&size=9&rows=5&set=kappa:3&init=R:0.5&pins=Nmean:0.2&cut=Nmean:0.1,kappa:1;Nmean:0.5,kappa:2' +
    '&compare=nodes:24,48&layout=swipe&plots=ring&plot.playing=true&start=up&time=50&layer=period&ends=closed',
);
const fileOf = (map: MapData) => Buffer.from(writeStudy({ title: '', view: null, scenes: [], maps: [map] }));

test('a view is stored whole, with its model’s text, which is a built-in only while it is identical', () => {
  const json = viewToJson(RICH);
  expect(json).toMatchObject({ version: 1, model: modelOf('taxis').text });
  expect(viewFromJson(json)).toEqual(RICH);
  const model = `${modelOf('taxis').text}# an older release\n`;
  expect(viewFromJson({ ...json, model }).model).toBe(model);
  expect(viewFromJson({ model: 'patches', size: 5 })).toEqual({ ...defaultView('patches'), size: 5 });
});

test('any JSON under any key of a view is either taken or refused as bad input', () => {
  const json = viewToJson(RICH);
  const property = fc.property(fc.constantFrom(...Object.keys(json)), fc.jsonValue({ maxDepth: 2 }), (key, value) => {
    try {
      expect(specOf(viewFromJson({ ...json, [key]: value as Json }), 'cpu').x.count).toBeGreaterThan(0);
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 400 });
});

test('a study with no view shows its first map, or its maps as a comparison of nodes', () => {
  const specAt = (nodes: number) => specOf({ ...RICH, compare: null, nodes }, 'gpu');
  const maps = [new MapData(specAt(24)), new MapData(specAt(48))];
  for (const given of [maps.slice(0, 1), maps]) {
    const { view } = workOf({ title: '', view: null, scenes: [], maps: given });
    expect(view).toMatchObject({ model: 'taxis', size: 9, rows: 5, engine: 'auto' });
    expect(new MapShelf(given).find(view)?.maps.map((map) => given.indexOf(map))).toEqual([...given.keys()]);
  }
});

test('a map that is autosaved in parts comes back bit for bit, finished or not', async () => {
  const small = await paintedMap(specOf(viewAt(TINY), 'cpu'));
  const large = new MapData(specOf({ ...viewAt(TINY), size: 129 }, 'cpu'));
  for (let pixel = 0; pixel < large.size; pixel += 7) large.takeOver(pixel, small, pixel % small.size);
  const followed = await paintedMap(specOf(viewAt(`${TINY}&start=up`), 'cpu'));
  expect(partsOf(large).length).toBeGreaterThan(2);
  for (const map of [small, large, followed]) {
    const parts = partsOf(map).map(({ band }) => bytesOf(map, band));
    expect(fileOf(joinParts(parts)).equals(fileOf(map))).toBe(true);
    expect(parts.reduce((sum, part) => sum + joinParts([part]).computed, 0)).toBe(map.computed);
  }
});

test('a saved map is saved again until its recomputation is as far, and a light study keeps its scenes’ attractors', async () => {
  const scene = sceneAt(`${TINY}&set=alpha:0.36,cv:0.05`, '');
  const { view } = scene;
  const map = await paintedMap(specOf(view, 'cpu'));
  const shelf = new MapShelf([relabelled(map, 'gpu')], [view]);
  shelf.setAside(view);
  const engines = (shown: MapData) => shelf.contents([view], [shown]).map(({ spec }) => spec.engine);
  expect([engines(relabelled(map, 'cpu', 4)), engines(map)]).toEqual([['gpu'], ['cpu']]);

  const [light] = lightened({ view, talk: { ...NO_TALK, scenes: [scene] }, maps: [map] }).maps;
  expect([light!.computed, light!.attractor(3), light!.attractor(4)]).toEqual([9, map.attractor(3), null]);
});

test('typing a caption is one step to undo, and a moved scene stays the current one', () => {
  const store = new Store(defaultView());
  const captions = () => store.talk.scenes.map(({ caption }) => caption.text);
  for (const word of ['ab', 'cd']) {
    addScene(store);
    for (const text of [word[0]!, word]) editScene(store, { caption: { ...NO_WORDS, text } }, 'caption');
  }
  moveScene(store, 1, 0);
  expect([captions(), store.talk.current]).toEqual([['cd', 'ab'], 0]);
  removeScene(store);
  const steps = [1, 2, 3].map(() => (store.undo(), captions()));
  expect(steps).toEqual([
    ['cd', 'ab'],
    ['ab', 'cd'],
    ['ab', ''],
  ]);
});

test.each([
  ['So $a<b$, and $\\$ c$.', ['a<b', '\\$ c']],
  ['From $5 to $6', []],
  ['A \\$ sign and one $ alone', []],
])('the maths of “%s” is found', (caption, formulas) => {
  expect(stretchesOf(caption).flatMap(({ maths, source }) => (maths ? source : []))).toEqual(formulas);
});
