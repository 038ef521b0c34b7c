/** Links such as #v=1&model=taxis&size=65. People keep them, so a key's meaning never changes within a version. */

import { ENDS } from '../../src/model/ends.ts';
import { InputError, suggestion } from '../../src/model/errors.ts';
import { translated } from '../../src/model/wording.ts';
import { BUILT_IN_MODELS } from '../../src/models/index.ts';
import { QUALITIES } from '../../src/sweep/experiment.ts';
import { STARTS } from '../../src/sweep/map-data.ts';
import { readNumber } from '../format.ts';
import { text } from '../strings.ts';
import { editorText } from '../strings/editor.ts';
import {
  COMPARISON_KEYS,
  comparisonEntries,
  oneOf,
  readComparison,
  readCut,
  readRange,
  readStart,
  readValues,
  writeRange,
  writeValues,
} from './link-values.ts';
import { packText, unpackText } from './packed-text.ts';
import { DEFAULT_PLOTS, PLOT_IDS } from './plots.ts';
import { changedPlots, readPlots } from './read-plots.ts';
import {
  checkView,
  CURVE_CHOICES,
  defaultView,
  ENGINE_CHOICES,
  isModelText,
  modelFor,
  modelOf,
  type Range,
  type View,
} from './view.ts';

const VERSION = '1';
/** The model is in `text`. That key comes last and has a checksum, so a link that is cut anywhere is known to be. */
const CUSTOM = 'custom';
const NUMBERS = ['seed', 'nodes', 'exponents', 'transient', 'time'] as const;
const WORDS = { ends: ENDS, engine: ENGINE_CHOICES, quality: QUALITIES, start: STARTS, curves: CURVE_CHOICES } as const;
const PLOT_CHOICES = Object.keys(DEFAULT_PLOTS).filter((choice) => choice !== 'open');
const LONGEST_QUOTE = 120;

export interface LinkReading {
  readonly view: View;
  /** What was left out, and why. */
  readonly problems: readonly string[];
}

/** Only what differs from the model's defaults is written. */
export function writeLink(view: View): string {
  const defaults = new Map(entriesOf(defaultView(view.model)));
  const changed = entriesOf(view).filter(([key, value]) => value !== defaults.get(key));
  const encode = (value: string): string => encodeURIComponent(value).replace(/%3A|%2C|%3B/g, decodeURIComponent);
  const pairs = isModelText(view.model)
    ? [['model', CUSTOM], ...changed, ['text', packText(view.model)]]
    : [['model', view.model], ...changed];
  return `#v=${VERSION}&${pairs.map(([key, value]) => `${key}=${encode(value!)}`).join('&')}`;
}

/** Takes what it can from a fragment, and reports the rest. If nothing can be taken, the view is `fallback`. */
export function readLink(fragment: string, fallback?: View): LinkReading {
  // A plus is part of a number here, never a space.
  const given = new URLSearchParams(fragment.replace(/^#/, '').replaceAll('+', '%2B'));
  const version = given.get('v') ?? VERSION;
  if (version !== VERSION) return { view: fallback ?? defaultView(), problems: [text.link.version(quoted(version))] };
  const named = given.get('model') ?? '';
  // No model is read that will not be shown.
  if (named !== CUSTOM && !given.has('text'))
    return readSettings(given, defaultView(BUILT_IN_MODELS.has(named) ? named : undefined));
  try {
    const view = defaultView(modelFor(unpackText(given.get('text') ?? '')));
    checkView(view);
    if (given.get('model') === CUSTOM) given.delete('model');
    return readSettings(given, view);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // The other keys would mean something else in another model.
    return { view: fallback ?? defaultView(), problems: [editorText.link.notOpened(translated(error.message))] };
  }
}

function readSettings(given: URLSearchParams, start: View): LinkReading {
  let view = start;
  const problems: string[] = [];
  const known = ['v', 'text'];
  const take = (keys: string[], read: (value: string) => Partial<View>): void => {
    known.push(...keys);
    const present = keys.filter((key) => given.has(key));
    if (present.length === 0) return;
    try {
      const next = { ...view, ...read(given.get(present[0]!)!) };
      checkView(next);
      view = next;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const part = present.map((key) => `${key}=${given.get(key)}`).join('&');
      problems.push(text.link.ignored(quoted(part), translated(error.message)));
    }
  };
  const axis = (key: 'x' | 'y'): Range => (given.has(key) ? readRange(given.get(key)!) : view[key]);
  const count = (key: string): number | null => (given.has(key) ? readNumber(given.get(key)!) : null);

  take(['model'], (model) => {
    if (given.has('text')) throw new InputError(editorText.link.twoModels);
    if (isModelText(model)) throw new InputError(text.input.noModel(quoted(model)));
    return defaultView(model);
  });
  take(['size', 'rows'], () => ({ size: count('size') ?? view.size, rows: count('rows') }));
  for (const key of NUMBERS) take([key], (value) => ({ [key]: readNumber(value) }));
  for (const [key, words] of Object.entries(WORDS)) take([key], (value) => ({ [key]: oneOf(value, words) }));
  take(['x', 'y'], () => ({ x: axis('x'), y: axis('y') }));
  take(['set'], (value) => ({ values: readValues(value) }));
  take(['init'], (value) => ({ init: Object.fromEntries(value.split(';').map(readStart)) }));
  take(['pins'], (value) => ({ pins: value.split(';').map(readValues) }));
  take(['cut'], (value) => ({ cut: readCut(value) }));
  take(['plots'], (value) => {
    const open = [...new Set(value.split(',').filter(Boolean))].map((id) => oneOf(id, PLOT_IDS));
    return { plots: { ...view.plots, open } };
  });
  for (const choice of PLOT_CHOICES) take([`plot.${choice}`], (value) => withPlotChoice(view, choice, value));
  take(['layer'], (layer) => ({ layer }));
  take(['highlight'], (highlight) => ({ highlight }));
  take(['compare'], (value) => ({ compare: readComparison(value) }));
  for (const [key, read] of Object.entries(COMPARISON_KEYS)) {
    take([key], (value) => {
      if (!view.compare) throw new InputError(text.compare.needsComparison);
      return { compare: { ...view.compare, ...read(value, view.compare) } };
    });
  }
  for (const key of new Set(given.keys())) {
    if (!known.includes(key)) problems.push(text.link.ignored(quoted(key), text.link.unknown + suggestion(key, known)));
  }
  return { view, problems };
}

function entriesOf(view: View): [string, string][] {
  const starts = Object.entries(view.init).map(([field, start]) => `${field}:${start}`);
  const choices = Object.entries(changedPlots(readPlots({ ...view.plots, open: null }, modelOf(view.model))));
  const entries: [string, unknown][] = [
    ['ends', view.ends],
    ['engine', view.engine],
    ['x', writeRange(view.x)],
    ['y', writeRange(view.y)],
    ['set', writeValues(view.values)],
    ['init', starts.join(';')],
    ['quality', view.quality],
    ['start', view.start],
    ...(['size', 'rows', ...NUMBERS] as const).map((key): [string, unknown] => [key, view[key]]),
    ['layer', view.layer],
    ['highlight', view.highlight],
    ['curves', view.curves],
    ['pins', view.pins.map(writeValues).join(';')],
    ['cut', view.cut && [view.cut.from, view.cut.to].map(writeValues).join(';')],
    ['plots', view.plots.open],
    ...choices.map(([choice, value]): [string, unknown] => [`plot.${choice}`, JSON.stringify(value)]),
    ...(view.compare ? comparisonEntries(view.compare) : []),
  ];
  return entries.filter(([, value]) => value !== null).map(([key, value]) => [key, String(value)]);
}

function withPlotChoice({ model, plots }: View, choice: string, json: string): Pick<View, 'plots'> {
  let value: unknown;
  try {
    value = JSON.parse(json);
  } catch {
    throw new InputError(editorText.link.notJson);
  }
  const read = Object.entries(readPlots({ [choice]: value }, modelOf(model))).find(([key]) => key === choice)![1];
  if (!covers(read, value)) throw new InputError(editorText.link.noSuchChoice);
  return { plots: { ...plots, [choice]: read } };
}

/** Whether nothing of what was given is missing from what was read, in whatever order. */
function covers(read: unknown, given: unknown): boolean {
  if (typeof read !== 'object' || typeof given !== 'object' || !read || !given) return read === given;
  const parts = new Map(Object.entries(read));
  return Object.entries(given).every(([key, part]) => covers(parts.get(key), part));
}

function quoted(part: string): string {
  return part.length > LONGEST_QUOTE ? `${part.slice(0, LONGEST_QUOTE)}…` : part;
}
