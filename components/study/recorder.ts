import { nextTask } from '../../src/engine/next-task.ts';
import { InputError } from '../../src/model/errors.ts';
import { readStudy, writeStudy } from '../../src/study/file/study.ts';
import { withCompanions } from '../../src/sweep/map-cache.ts';
import type { MapData } from '../../src/sweep/map-data.ts';
import { studyText as words } from '../strings/study.ts';
import { claim } from './claims.ts';
import { bytesOf, joinParts, partsOf } from './map-parts.ts';
import { freshId, partsUnder, RECORD_VERSION, records, type Summary } from './records.ts';
import { nameOf, studyOf, workOf, type Work } from './work.ts';

/** A map's id in the store, and the stamps of the parts that are there. */
interface Stored {
  readonly id: string;
  readonly stamps: number[];
}

export interface Restored {
  readonly work: Work;
  readonly recorder: Recorder;
  /** Whether a map could not be read. */
  readonly lost: boolean;
}

export function summaryOf(id: string, work: Work): Summary {
  return {
    id,
    version: RECORD_VERSION,
    name: nameOf(work),
    savedAt: Date.now(),
    scenes: work.talk.scenes.length,
    pixels: work.maps.reduce((sum, { computed }) => sum + computed, 0),
  };
}

/** Writes one work to one record, which no other tab writes to. Its calls must not overlap. */
export class Recorder {
  private stored = new Map<MapData, Stored>();

  constructor(
    readonly id = freshId(),
    private readonly claiming = claim(id),
  ) {}

  /** Work that another tab has open goes on as a copy. Null if there is no such record. Throws InputError. */
  static async restore(id: string): Promise<Restored | null> {
    const database = await records();
    const claiming = claim(id);
    const release = await claiming;
    const recorder = release ? new Recorder(id, claiming) : new Recorder();
    try {
      const reading = database.transaction(['works', 'parts']);
      const [record, parts] = await Promise.all([
        reading.objectStore('works').get(id),
        reading.objectStore('parts').getAll(partsUnder(id)),
      ]);
      if (!record) return await recorder.close().then(() => null);
      if (record.version > RECORD_VERSION) throw new InputError(`${words.newerRecord}.`);
      const work = workOf(readStudy(record.head));
      let lost = false;
      const maps = record.maps.flatMap((mapId) => {
        const own = parts.filter(({ map }) => map === mapId);
        try {
          if (own.length === 0) return [];
          const map = joinParts(own.map(({ bytes }) => bytes));
          const stamps: number[] = [];
          for (const { index, stamp } of own) stamps[index] = stamp;
          if (release) recorder.stored.set(map, { id: mapId, stamps });
          return [map];
        } catch (error) {
          // The scenes and settings are worth having without it.
          if (!(error instanceof InputError)) throw error;
          lost = true;
          return [];
        }
      });
      return { work: { ...work, maps }, recorder, lost };
    } catch (error) {
      await recorder.close();
      throw error;
    }
  }

  /** Everything but the maps' pixels. Maps that the work no longer has are removed. */
  async writeHead(work: Work): Promise<void> {
    const head = writeStudy(studyOf({ ...work, maps: [] }), { compress: false });
    const writing = (await records()).transaction(['works', 'parts'], 'readwrite');
    const [works, parts] = [writing.objectStore('works'), writing.objectStore('parts')];
    const entry = (map: MapData): [MapData, Stored] => [map, this.stored.get(map) ?? { id: freshId(), stamps: [] }];
    const stored = new Map(withCompanions(work.maps).map(entry));
    const dropped = [...this.stored].filter(([map]) => !stored.has(map));
    // All is asked for at once, so that it is done even if the page is closing.
    const requests = [
      works.getKey(this.id),
      works.put({ ...summaryOf(this.id, work), head, maps: [...stored.values()].map(({ id }) => id) }),
      ...dropped.map(([, { id }]) => parts.delete(partsUnder(this.id, id))),
    ];
    writing.commit();
    const [existed] = await Promise.all([...requests, writing.done]);
    // The browser may have cleared its storage meanwhile.
    if (!existed) for (const { stamps } of stored.values()) stamps.length = 0;
    this.stored = stored;
  }

  /** The parts that have changed, of the maps of the last head. Gives the milliseconds for which the page was held. */
  async writeMaps(giveWay: () => boolean): Promise<number> {
    const database = await records();
    let held = 0;
    for (const [map, { id, stamps }] of this.stored) {
      for (const [index, { stamp, band }] of partsOf(map).entries()) {
        if (stamp === (stamps[index] ?? 0)) continue;
        if (giveWay()) return held;
        await nextTask();
        const since = performance.now();
        const bytes = bytesOf(map, band);
        held += performance.now() - since;
        await database.put('parts', { version: RECORD_VERSION, work: this.id, map: id, index, stamp, bytes });
        stamps[index] = stamp;
      }
    }
    return held;
  }

  async close(): Promise<void> {
    (await this.claiming)?.();
  }
}
