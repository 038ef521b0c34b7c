import type { Verdict } from '../../src/analysis/verdict.ts';
import type { Origin } from '../../src/study/point-methods.ts';
import { Drill, type Subject } from '../../src/sweep/drill-client.ts';
import {
  basisOf,
  locate,
  sourceOf,
  subjectOf,
  type Basis,
  type Location,
  type Source,
} from '../../src/sweep/drill-subject.ts';
import type { MapData } from '../../src/sweep/map-data.ts';
import { drillWorkers, inquiries } from './asker.ts';
import type { MapSession } from './map-session.ts';
import { pointOf, type View } from './view.ts';

const LONGEST_REST_MS = 300;

/** What is known of a point at one moment. It is replaced when anything changes. */
export interface Sight
  extends
    Pick<Subject, 'experiment' | 'parameters'>,
    Pick<Drill, 'verdict' | 'attractor' | 'trace' | 'cold' | 'ending' | 'error'> {
  readonly basis: Basis;
  readonly origin: Origin;
  /** The float64 verdict beside the map's; null if there is to be none. */
  readonly check: Verdict | 'awaited' | null;
}

/** Keeps a drill on a point, and moves it to the map's own result when that arrives. */
export class PointSession {
  /** Null while there is no map, and then the drill holds nothing of this view. */
  basis: Basis | null = null;
  location: Location = { pixel: null, exact: false };
  brushed: Source['brushed'] = null;
  private origin!: Origin;
  private pointKey = '';
  private optionsKey = '';
  private hurried: { map: MapData; pixel: number } | null = null;

  private readonly drill: Drill;
  private map: MapData | null = null;
  /** Set while other work rests for the first trajectory of a click. */
  private resume: (() => void) | null = null;
  private latest: Sight | null = null;

  constructor(changed: () => void) {
    this.drill = new Drill(drillWorkers, () => {
      this.latest = null;
      if (this.drill.trace) this.endRest();
      changed();
    });
  }

  get sight(): Sight | null {
    const { basis, origin } = this;
    const { subject, verdict, attractor, trace, cold, ending, error } = this.drill;
    if (!basis || !subject) return null;
    const { experiment, parameters, run } = subject;
    const check = basis === 'map' && run ? (this.drill.check ?? (error ? null : 'awaited')) : null;
    return (this.latest ??= {
      experiment,
      parameters,
      basis,
      origin,
      verdict,
      check,
      attractor,
      trace,
      cold,
      ending,
      error,
    });
  }

  close(): void {
    this.endRest();
    this.drill.close();
  }

  show(view: View, maps: MapSession): void {
    const { map, painter } = maps;
    // A comparison has runs of its own, and a dragged slider needs every core for the map.
    if (!map || maps.coarse || view.compare?.inspected === null) {
      this.basis = null;
      this.pointKey = '';
      this.drill.halt();
      return;
    }
    const parameters = pointOf(view);
    this.location = locate(map, parameters);
    if (maps.all.length === 1) this.hurry(map, painter);

    const { experiment, start, engine, x } = map.spec;
    const source = sourceOf(map, painter.spread, parameters);
    const { brushed } = source;
    const pointKey = JSON.stringify([experiment, parameters, start, engine, start === 'cold' || x, brushed]);
    // Linked maps take turns, so a pixel of theirs cannot be promised soon.
    const basis = basisOf(source.map, source.location, painter.state === 'painting' && maps.all.length === 1);
    this.brushed = brushed;
    // A pan or zoom may take the pixel away, and a pause may pass; what is known of the point still holds.
    const lesser = (this.basis === 'map' && basis !== 'map') || (this.basis === 'cold' && basis === 'awaited');
    const options = { cold: view.plots.cold, stretch: view.plots.stretch };
    const optionsKey = JSON.stringify(options);
    const reopen = pointKey !== this.pointKey || (basis !== this.basis && !lesser);
    const retrace = optionsKey !== this.optionsKey;
    if (pointKey !== this.pointKey && map === this.map) {
      this.endRest();
      this.resume = clearTheWay(maps);
    }
    this.map = map;
    [this.pointKey, this.optionsKey] = [pointKey, optionsKey];
    if (reopen) {
      [this.basis, this.origin] = [basis, originOf(source, basis)];
      this.drill.open(subjectOf(source, parameters, basis), options);
    } else if (retrace) this.drill.retrace(options);
  }

  private endRest(): void {
    this.resume?.();
    this.resume = null;
  }

  private hurry(map: MapData, painter: MapSession['painter']): void {
    const { pixel, exact } = this.location;
    if (pixel === null || !exact || (this.hurried?.map === map && this.hurried.pixel === pixel)) return;
    this.hurried = { map, pixel };
    painter.putFirst([pixel]);
  }
}

function originOf({ map: { spec }, brushed }: Source, basis: Basis): Origin {
  const followed = spec.start === 'cold' ? null : spec.x;
  if (basis === 'continued') return { engine: 'f64', start: 'nearest', followed };
  if (basis === 'cold') return { engine: 'f64', start: 'cold', followed: null };
  return { engine: spec.engine, start: brushed === 'spread' ? 'spread' : spec.start, followed };
}

/** Rests the painter and the views for a moment. Returns a function that ends the rest early. */
function clearTheWay(maps: MapSession): () => void {
  const rest = (resting: boolean): void => {
    maps.giveWay(resting);
    inquiries.rest(resting);
  };
  const resume = (): void => {
    clearTimeout(timer);
    rest(false);
  };
  const timer = setTimeout(resume, LONGEST_REST_MS);
  rest(true);
  return resume;
}
