// The .ringmap file. docs/formats.md describes it.
import { strToU8, zipSync } from 'fflate';
import { InputError } from '../../model/errors.ts';
import { withCompanions } from '../../sweep/map-cache.ts';
import type { MapData } from '../../sweep/map-data.ts';
import { concatenated, lengthOf } from '../bytes.ts';
import { zipChunks } from '../zip.ts';
import { Archive } from './archive.ts';
import type { File } from './arrays.ts';
import { StudyError } from './faults.ts';
import { checkLimit } from './limits.ts';
import { checkManifest, FORMAT, MANIFEST, readManifest, VERSION, type Json, type Manifest } from './manifest.ts';
import { restoreMap } from './restore-map.ts';
import { saveMap, type Band } from './save-map.ts';

export { StudyError, type Json };

export interface Scene {
  readonly caption: string;
  /** Owned and checked by the page. */
  readonly view: Json;
}

export interface Study {
  readonly title: string;
  readonly view: Json | null;
  readonly scenes: readonly Scene[];
  /** The first is the map on show. */
  readonly maps: readonly MapData[];
  /** Set if this is one of `count` parts of a run, counted from 1. */
  readonly shard?: { readonly index: number; readonly count: number };
}

export interface WriteOptions {
  /**
   * Leaves out the attractors of cold maps, which are most of a file: a cold start finds them again. Those of
   * followed maps always stay, since it would not.
   */
  readonly lean?: boolean;
  /** Leaves out the rest of each map, and its companions. */
  readonly band?: Band;
}

/** The same study gives the same bytes. Throws InputError if it is too large to be read back. */
export function writeStudy(
  study: Study,
  options: WriteOptions & { readonly compress?: boolean } = {},
): Uint8Array<ArrayBuffer> {
  if (options.compress !== false) return concatenated([...studyChunks(study, options)]) as Uint8Array<ArrayBuffer>;
  const files = filesOf(study, options).map(([name, parts]) => [name, concatenated(parts)] as const);
  return zipSync(Object.fromEntries(files), { level: 0, mtime: new Date(2000, 0, 1) });
}

/** The bytes of `writeStudy` in pieces that each take little time. The maps are copied at once, and may then change. */
export function studyChunks(study: Study, options: WriteOptions = {}): Generator<Uint8Array> {
  return zipChunks(filesOf(study, options));
}

/** Throws StudyError, which is an InputError. A painter fills in between the pixels of an unfinished map. */
export function readStudy(bytes: Uint8Array): Study {
  try {
    const archive = new Archive(bytes, MANIFEST);
    const manifest = readManifest(archive);
    const { title, view, scenes, shard } = manifest;
    return { title, view, scenes, maps: restoreMaps(manifest, archive), ...(shard && { shard }) };
  } catch (error) {
    if (error instanceof RangeError) throw new StudyError('too-large', 'there is not enough memory for it');
    if (error instanceof StudyError || !(error instanceof InputError)) throw error;
    throw new StudyError('damaged', `in a map's model or settings, ${error.message.replace(/\.$/, '')}`);
  }
}

function filesOf({ title, view, scenes, maps, shard }: Study, { lean = false, band }: WriteOptions): File[] {
  const all = band ? maps : withCompanions(maps);
  const files: File[] = [];
  const manifest: Manifest = {
    format: FORMAT,
    version: VERSION,
    title,
    view,
    scenes: scenes.map(({ caption, view }) => ({ caption, view })),
    ...(shard && { shard: { index: shard.index, count: shard.count } }),
    listed: maps.map((map) => all.indexOf(map)),
    maps: all.map((map, k) => ({
      ...saveMap(map, { files, folder: `maps/${k}`, attractors: !lean || map.spec.start !== 'cold' }, band),
      companions: maps.includes(map) && !band ? map.companions.map((other) => all.indexOf(other)) : [],
    })),
  };
  checkManifest(manifest);
  const json = strToU8(JSON.stringify(manifest, null, 1));
  files.unshift([MANIFEST, [json]]);
  checkLimit('manifest', json.length);
  checkLimit('files', files.length);
  checkLimit('unpacked', lengthOf(files.flatMap(([, parts]) => parts)));
  checkLimit(
    'memory',
    all.reduce((sum, map) => sum + map.bytes, 0),
  );
  return files;
}

function restoreMaps({ maps, listed }: Manifest, archive: Archive): MapData[] {
  let memory = 0;
  const admit = (map: MapData): void => checkLimit('memory', (memory += map.bytes));
  const all = maps.map((saved, k) => restoreMap({ archive, folder: `maps/${k}`, saved, admit }));
  const mapAt = (index: number): MapData => {
    if (!all[index]) throw new StudyError('damaged', `it has no map ${index}`);
    return all[index];
  };
  all.forEach((map, k) => {
    map.companions = [...new Set(maps[k]!.companions)].map(mapAt);
    if (!map.companions.every((other) => isCompanion(other, map))) {
      throw new StudyError('damaged', `a companion of map ${k} is of another plane`);
    }
  });
  return listed.map(mapAt);
}

/** Companions are compared pixel for pixel. */
function isCompanion(other: MapData, map: MapData): boolean {
  const plane = ({ spec: { experiment, x, y } }: MapData): string => JSON.stringify([experiment.modelText, x, y]);
  return other !== map && plane(other) === plane(map) && other.verdicts.fits(map.verdicts);
}
