import { InputError, suggestion } from '../../src/model/errors.ts';
import { parseModel, type Model, type Parameter } from '../../src/model/model.ts';
import { BUILT_IN_MODELS } from '../../src/models/index.ts';
import type { EngineKind } from '../../src/engine/engine.ts';
import type { Theme } from '../../src/study/layers.ts';
import type { Axis } from '../../src/sweep/axis.ts';
import { MAP_DEFAULTS, parameterValues, type Experiment, type Quality } from '../../src/sweep/experiment.ts';
import { checkSpec, type MapSpec, type Start } from '../../src/sweep/map-data.ts';
import type { EngineChoice } from '../../src/sweep/pool.ts';
import { text } from '../strings.ts';

export type Range = Omit<Axis, 'count'>;

/** How the selected point is plotted. Null leaves a choice to the page. */
export interface Plots {
  readonly cold: boolean;
  readonly stretch: number;
  readonly log: boolean;
  /** Names of observables. */
  readonly series: readonly string[] | null;
  readonly phase: readonly [string, string] | null;
  readonly field: string | null;
}

/** Everything that the user has chosen. Plain data, so that it can be a link, a step to undo, or a scene. */
export interface View {
  readonly model: string;
  /** The selected point, where it differs from the model's defaults. The map is the plane through it. */
  readonly values: Readonly<Record<string, number>>;
  readonly x: Range;
  readonly y: Range;
  readonly size: number;
  readonly engine: EngineChoice;
  readonly quality: Quality;
  readonly start: Start;
  readonly seed: number;
  readonly nodes: number | null;
  readonly exponents: number;
  readonly transient: number | null;
  readonly time: number | null;
  readonly layer: string;
  readonly plots: Plots;
  /** Null follows the system. */
  readonly theme: Theme | null;
  readonly settingsOpen: boolean;
}

export const ENGINE_CHOICES = ['auto', 'gpu', 'cpu', 'f64'] as const satisfies readonly EngineChoice[];

const models = new Map<string, Model>();

/** Throws InputError. */
export function modelOf(id: string): Model {
  const source = BUILT_IN_MODELS.get(id);
  if (source === undefined) throw new InputError(text.input.noModel(id) + suggestion(id, BUILT_IN_MODELS.keys()));
  if (!models.has(id)) models.set(id, parseModel(source));
  return models.get(id)!;
}

export function parameterOf(view: Pick<View, 'model'>, name: string): Parameter {
  return modelOf(view.model).parameters.find((parameter) => parameter.name === name)!;
}

export function fullRange({ name, low, high, log }: Parameter): Range {
  return { parameter: name, low, high, log };
}

export function rangeOf({ parameter, low, high, log }: Axis): Range {
  return { parameter, low, high, log };
}

/** The part of a view that means nothing in another model. */
export function modelDefaults(id: string): Omit<View, 'size' | 'engine' | 'quality' | 'theme' | 'settingsOpen'> {
  const [x, y] = modelOf(id).plane!.map((name) => fullRange(parameterOf({ model: id }, name)));
  return {
    model: id,
    values: {},
    x: x!,
    y: y!,
    start: 'cold',
    seed: MAP_DEFAULTS.seed,
    nodes: null,
    exponents: MAP_DEFAULTS.exponents,
    transient: null,
    time: null,
    layer: 'regime',
    plots: { cold: false, stretch: 1, log: false, series: null, phase: null, field: null },
  };
}

export function defaultView(model: string = [...BUILT_IN_MODELS.keys()][0]!): View {
  const { quality } = MAP_DEFAULTS;
  return { ...modelDefaults(model), size: 129, engine: 'auto', quality, theme: null, settingsOpen: true };
}

export function experimentOf({ model, nodes, seed, exponents, quality, transient, time }: View): Experiment {
  return {
    ...MAP_DEFAULTS,
    modelText: modelOf(model).text,
    seed,
    exponents,
    quality,
    nodes: nodes ?? undefined,
    transient: transient ?? undefined,
    time: time ?? undefined,
  };
}

/** All the parameters of the selected point. */
export function pointOf({ model, values }: View): number[] {
  return parameterValues(modelOf(model), Object.entries(values));
}

export function valueOf(view: View, name: string): number {
  return Object.hasOwn(view.values, name) ? view.values[name]! : parameterOf(view, name).value;
}

export function specOf(view: View, engine: EngineKind): MapSpec {
  const { x, y, size, start } = view;
  // Moving the point within the plane must leave the map as it is.
  const offPlane = Object.entries(view.values).filter(([name]) => name !== x.parameter && name !== y.parameter);
  return {
    experiment: experimentOf(view),
    parameters: parameterValues(modelOf(view.model), offPlane),
    x: { ...x, count: size },
    y: { ...y, count: size },
    start,
    engine,
  };
}

/** Throws InputError unless the view can be painted. */
export function checkView(view: View): void {
  checkSpec(specOf(view, 'cpu'));
}
