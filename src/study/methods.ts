import { tableauFor } from '../engine/tableau.ts';
import type { Axis } from '../sweep/axis.ts';
import { longerExperiment } from '../sweep/brush/longer.ts';
import type { Experiment } from '../sweep/experiment.ts';
import type { MapData } from '../sweep/map-data.ts';
import { STANDARDS, tolerancesOf } from '../sweep/run-standards.ts';
import { formatNumber } from './figures.ts';

const exact = (value: number): string => formatNumber(value, 12);

/** A paragraph for a paper on how the map was made. It follows docs/methods.md. */
export function methodsOf(map: MapData): string {
  return [modelSentence, planeSentence, stepperSentence, startSentence, runSentence, regimeSentence, coverageSentence]
    .map((sentence) => sentence(map))
    .filter(Boolean)
    .join(' ');
}

function modelSentence({ model: { title, sources, ring }, setup: { system } }: MapData): string {
  const source = sources.length > 0 ? ` (${sources.join('; ')})` : '';
  const space = ring?.continuous
    ? `, by finite differences on a periodic grid of ${system.nodes} nodes`
    : `, on a ring of ${system.nodes} patches`;
  return `The map was computed with Ringmap for the model “${title}”${source}${ring ? space : ''}.`;
}

function planeSentence({ model, spec: { x, y, parameters } }: MapData): string {
  const axis = ({ parameter, low, high, count, log }: Axis): string =>
    count === 1
      ? `${parameter} = ${exact(low)}`
      : `${count} ${log ? 'logarithmically' : 'evenly'} spaced values of ${parameter} from ${exact(low)} to ${exact(high)}`;
  const fixed = model.parameters.flatMap(({ name }, k) =>
    name === x.parameter || name === y.parameter ? [] : `${name} = ${exact(parameters[k]!)}`,
  );
  return `It covers ${axis(x)} and ${axis(y)}${fixed.length > 0 ? `, with ${fixed.join(', ')}` : ''}.`;
}

function stepperSentence({ setup: { system }, spec: { engine, experiment } }: MapData): string {
  const { tolerance } = tolerancesOf(STANDARDS[experiment.quality], engine, system);
  return (
    `The equations were integrated by the adaptive Runge–Kutta method ${tableauFor(system.program).name}, at a local ` +
    `error tolerance of ${formatNumber(tolerance)}, in ${engine === 'f64' ? 'double' : 'single'} precision on the ` +
    `${engine === 'gpu' ? 'GPU' : 'CPU'}.`
  );
}

function startSentence({ spec: { start, x, experiment } }: MapData): string {
  const changes = experiment.init.map(([field, value]) => `${field} = ${value}`).join('; ');
  const data = `the model's initial data${changes && `, but with ${changes}`} (seed ${experiment.seed} for any noise)`;
  if (start === 'cold') return `Every run started from ${data}.`;
  return (
    `Each row started from ${data} and was followed towards ${start === 'up' ? 'higher' : 'lower'} ${x.parameter}, ` +
    'each run starting from the end of the one before with a thousandth of the initial data mixed in.'
  );
}

function runSentence(map: MapData): string {
  return `Each run had ${lengthsOf(map, map.spec.experiment)}.`;
}

function lengthsOf({ model: { run } }: MapData, { quality, transient, time }: Experiment): string {
  const { length, patience } = STANDARDS[quality];
  const measured =
    time === undefined
      ? `in legs of doubling length until its regime was decided, with a limit of ${exact(patience * run.longest)} time units`
      : `for ${exact(time)} time units`;
  return `a transient of ${exact(transient ?? (time === undefined ? length : 1) * run.transient)} time units and was then measured ${measured} (quality “${quality}”)`;
}

function regimeSentence({ setup: { exponents }, model }: MapData): string {
  return (
    `The ${exponents === 1 ? 'leading Lyapunov exponent was' : `${exponents} leading Lyapunov exponents were`} found ` +
    `from the linearised equations by repeated orthonormalisation${model.conserved.length > 0 ? ', with conserved directions removed,' : ''} ` +
    'and weighted Birkhoff averaging; an exponent counted as non-zero if it was more than 1.5 times its estimated error from zero. ' +
    'A run was classed as an equilibrium if it came to rest or its motion was dying away, as periodic if its state recurred to within 0.5% of ' +
    'the size of the motion, as a torus if it had two or three frequencies (zero exponents, and any forcing) without recurring, as chaos or ' +
    'hyperchaos if it had one or two positive exponents, as diverged if it grew without bound, and otherwise as undecided.'
  );
}

function coverageSentence(map: MapData): string {
  const { computed, size, longer } = map;
  return [
    longer > 0 && `At ${longer} of the points the run instead had ${lengthsOf(map, longerExperiment(map.setup))}.`,
    map.companions.length > 0 &&
      'Coexisting attractors were sought by comparing four starts: cold, followed each way along the horizontal axis, and cold with the next seed.',
    computed < size &&
      `Only ${computed} of the ${size} points were computed; the rest are filled in from neighbours or left empty.`,
  ]
    .filter(Boolean)
    .join(' ');
}
