// Bifurcation curves of equilibria in a plane of two parameters, from the equations alone. Lines across the plane
// find points of the curves (scan.ts), and each point not yet on a curve is continued (continuation.ts).
import { indexOfName } from '../../model/model.ts';
import type { Parameters, System } from '../../model/system.ts';
import { nameOf } from '../steady/equilibrium.ts';
import { facesOf } from '../steady/faces.ts';
import { typicalSizes } from '../steady/search.ts';
import { FORCED, UniformFlow, type Setting } from '../steady/uniform-flow.ts';
import { traceCurve, type Traced } from './continuation.ts';
import { growingWaves, Locus, type BifurcationKind } from './locus.ts';
import { patternedSheet } from './patterned-sheet.ts';
import { Scan } from './scan.ts';
import { distance, type Critical, type Sheet, type Spot } from './sheet.ts';
import { uniformSheet } from './uniform-sheet.ts';

/** A map's axis will do. */
export interface Range {
  readonly parameter: string;
  readonly low: number;
  readonly high: number;
  readonly log: boolean;
}

export interface Bifurcation {
  readonly kind: BifurcationKind;
  /** Such as "Hopf (B1)". */
  readonly name: string;
  /** The equilibrium that it belongs to, and the fields absent there. */
  readonly state: string;
  readonly absent: readonly number[];
  /** Waves round the ring, of a wave or Turing bifurcation; otherwise 0. */
  readonly waves: number;
  /** The state is stable, or neutral along its family, on one side. */
  readonly bounding: boolean;
}

export interface Curve extends Bifurcation {
  /** The two parameters' values. */
  readonly points: readonly (readonly [number, number])[];
}

export interface CurveSet {
  /** Those that bound stability first. */
  readonly curves: readonly Curve[];
  /** What was left out, and why. */
  readonly notes: readonly string[];
}

const EFFORT = {
  uniform: { lines: 6, steps: 24, longest: 0.05, deviation: { bounding: 2e-4, other: 2e-3 } },
  patterned: { lines: 2, steps: 6, longest: 0.2, deviation: { bounding: 2e-3, other: 4e-3 } },
};
/** Lines keep this far from the edges, where a parameter is often zero. */
const MARGIN = 0.004;
const LINE_STEPS = 64;
const MOST_PATTERNED = 150;
/** Curves of a state on which this many other waves grow are not traced. */
const DEEP = 3;
const MOST_CURVES = 60;
const ON_CURVE = { spot: 3e-3, state: 0.1 };

/** Yields the curves so far after each piece of work. `seed` draws the start, which sets the conserved quantities. */
export function* findCurves(
  system: System,
  parameters: Parameters,
  x: Range,
  y: Range,
  seed: number,
): Generator<readonly Curve[], CurveSet> {
  const { sheets, notes } = sheetsOver(system, parameters, [x, y], seed);
  const effort = EFFORT[sheets[0]?.shortest === null ? 'patterned' : 'uniform'];
  const seeds: { point: Critical; depth: number }[] = [];
  for (const sheet of sheets) {
    for (const upright of [false, true]) {
      const spot = (along: number, across: number): Spot => (upright ? [across, along] : [along, across]);
      let scan: Scan | undefined;
      for (let k = 0; k < effort.lines; k++) {
        const across = MARGIN + ((1 - 2 * MARGIN) * k) / (effort.lines - 1);
        scan = new Scan(
          sheet,
          { from: spot(MARGIN, across), to: spot(1 - MARGIN, across), steps: effort.steps },
          2 * k + Number(upright),
          scan,
        );
        seeds.push(...scan.found.map((point) => ({ point, depth: growingWaves(point, DEEP) })));
        yield [];
      }
    }
  }

  const traced: Traced[][] = [];
  let curves: Curve[] = [];
  for (const { point, depth } of seeds.sort((a, b) => a.depth - b.depth)) {
    if (traced.some((points) => passesThrough(points, point))) continue;
    if (depth >= DEEP || traced.length >= MOST_CURVES) {
      notes.push(
        depth >= DEEP
          ? `Curves are left out where ${DEEP} or more other waves already grow.`
          : `Only the first ${MOST_CURVES} curves are traced.`,
      );
      break;
    }
    const locus = new Locus(point);
    const points = traceCurve(locus, effort);
    const kind = locus.kindAt(locus.first);
    traced.push(points);
    const pieces = piecesOf(points).map((piece) => ({
      ...describe(system, kind, point, piece.at(-1)!.bounding),
      points: piece.map(({ spot }) => [valueAt(x, ontoEdge(spot[0])), valueAt(y, ontoEdge(spot[1]))] as const),
    }));
    yield (curves = [...curves, ...pieces].sort((a, b) => Number(b.bounding) - Number(a.bounding)));
  }
  return { curves, notes };
}

/** The bifurcations as one parameter alone changes, in ascending order. */
export function bifurcationsAlong(
  system: System,
  parameters: Parameters,
  range: Range,
  seed: number,
): (Bifurcation & { readonly value: number })[] {
  return sheetsOver(system, parameters, [range], seed)
    .sheets.flatMap((sheet) => new Scan(sheet, { from: [0, 0], to: [1, 0], steps: LINE_STEPS }, 0).found)
    .map((point) => {
      const locus = new Locus(point);
      return {
        ...describe(system, locus.kindAt(locus.first), point, growingWaves(point, 1) === 0),
        value: valueAt(range, point.spot[0]),
      };
    })
    .sort((a, b) => a.value - b.value);
}

function valueAt({ low, high, log }: Range, share: number): number {
  return log ? low * (high / low) ** share : low + (high - low) * share;
}

function ontoEdge(share: number): number {
  return Math.abs(share - Math.round(share)) < 1e-9 ? Math.abs(Math.round(share)) : share;
}

function sheetsOver(
  system: System,
  fixed: Parameters,
  ranges: readonly Range[],
  seed: number,
): { sheets: Sheet[]; notes: string[] } {
  const indices = ranges.map(({ parameter }) => indexOfName(system.model.parameters, parameter, 'parameter'));
  const parametersAt = (spot: Spot): number[] => {
    const parameters = Array.from(fixed);
    ranges.forEach((range, axis) => (parameters[indices[axis]!] = valueAt(range, spot[axis]!)));
    return parameters;
  };
  const flow = new UniformFlow(system, seed);
  let latest: { spot: Spot; setting: Setting } | undefined;
  const settingAt = (spot: Spot): Setting => {
    if (latest?.spot[0] !== spot[0] || latest.spot[1] !== spot[1])
      latest = { spot, setting: flow.setting(parametersAt(spot)) };
    return latest.setting;
  };
  // Spots with no round coordinates, at which nothing vanishes by chance.
  const probes: Spot[] = [
    [0.5377, 0.4613],
    [0.1291, 0.8719],
    [0.9143, 0.0877],
  ];
  const obstacle = probes.map((spot) => flow.obstacle(parametersAt(spot))).find(Boolean);
  if (obstacle === FORCED) return { sheets: [], notes: [FORCED] };
  if (obstacle && system.size > MOST_PATTERNED) {
    return {
      sheets: [],
      notes: [obstacle, `Its steady states are followed up to ${MOST_PATTERNED} equations; it has ${system.size}.`],
    };
  }
  const scales = typicalSizes(system, parametersAt(probes[0]!), seed);
  const { faces, complete } = facesOf(flow, settingAt(probes[0]!));
  return {
    sheets: faces.map((face) => (obstacle ? patternedSheet : uniformSheet)(flow, face, scales, settingAt)),
    notes: [
      ...(obstacle ? [`${obstacle} The curves are those of its steady states, without folds.`] : []),
      ...(complete ? [] : ['There are too many combinations of absent species to try them all.']),
    ],
  };
}

function describe(
  { model }: System,
  kind: BifurcationKind,
  { sheet, waves }: Critical,
  bounding: boolean,
): Bifurcation {
  const state = nameOf(model, sheet.absent);
  const title = {
    hopf: 'Hopf',
    wave: `Wave ${waves}`,
    turing: `Turing ${waves}`,
    transcritical: 'Transcritical',
    fold: 'Fold',
    branch: 'Branch point',
  }[kind];
  return { kind, name: `${title} (${state})`, state, absent: sheet.absent, waves, bounding };
}

function passesThrough(points: readonly Critical[], { sheet, waves, frequency, spot, state }: Critical): boolean {
  const first = points[0]!;
  if (first.sheet !== sheet || first.waves !== waves || (first.frequency === 0) !== (frequency === 0)) return false;
  return points.some((b, i) => {
    const a = points[i - 1] ?? b;
    const [dx, dy, px, py] = [b.spot[0] - a.spot[0], b.spot[1] - a.spot[1], spot[0] - a.spot[0], spot[1] - a.spot[1]];
    const share = Math.max(0, Math.min(1, (px * dx + py * dy) / (dx * dx + dy * dy) || 0));
    if (Math.hypot(px - share * dx, py - share * dy) > ON_CURVE.spot) return false;
    return (
      distance(
        sheet,
        state,
        a.state.map((u, j) => u + share * (b.state[j]! - u)),
      ) < ON_CURVE.state
    );
  });
}

/** Splits a curve where it starts or stops bounding stability. Neighbouring pieces share a point. */
function piecesOf(points: readonly Traced[]): Traced[][] {
  const pieces: Traced[][] = [];
  points.slice(1).forEach((point, i) => {
    if (pieces.at(-1)?.at(-1)!.bounding === point.bounding) pieces.at(-1)!.push(point);
    else pieces.push([points[i]!, point]);
  });
  return pieces;
}
