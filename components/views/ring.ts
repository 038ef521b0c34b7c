import { html, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import type { Trace } from '../../src/sweep/drill-trace.ts';
import { iconButton } from '../controls.ts';
import { scaleOf, type Extent } from '../drawing/axes.ts';
import { extentOf } from '../drawing/extent.ts';
import { axisOver, circle, worded, type Mark, type Row } from '../drawing/figure.ts';
import { formatNumber } from '../format.ts';
import type { Plots } from '../state/plots.ts';
import { text } from '../strings.ts';
import { symbol } from '../symbol.ts';
import { chooseField } from './choices.ts';
import { isTracing, TIME, traced, whose, type Drawing, type PlotContext } from './context.ts';
import { roundRing } from './trajectory.ts';

/** How long the window takes to play, before it is stretched. */
const PLAY_MS = 14_000;
const STEPS = 1000;
const RADII = { beads: 0.42, inner: 0.52, outer: 1, labels: 1.14 };

/** The view holds only where playing began, so that frames do not pass through the store. */
let began: { moment: number; at: number } | null = null;
const ranges = new WeakMap<Trace, { key: string; bounds: Float64Array }>();

/** One field along the ring, at the moment that is played. */
export function profile(context: PlotContext): Drawing {
  const { model, plots } = context;
  const { field, choices } = chooseField(context);
  const all = traced(context);
  const waiting = isTracing(context);
  if (all.length === 0) return { choices, waiting };
  const marks = all.flatMap(({ trace, colour, name }): Mark[] => {
    const ys = snapshot(trace, field, plots);
    const xs = ys.map((_, node) => (node + 1) * trace.shape.spacing);
    const line: Mark = {
      kind: 'line',
      xs,
      ys,
      colour,
      size: 1.6,
      rows: (i) => [[all.length > 1 ? name : model.fields[field]!.name, ys[i]!]],
    };
    return model.ring!.continuous ? [line] : [line, { kind: 'dots', xs, ys, colour }];
  });
  const y = { title: model.fields[field]!, extent: rangeOf(all, field, plots.log, 0.05) };
  return {
    choices,
    waiting,
    ...player(context),
    figure: { x: roundRing(model, all[0]!.trace), y, marks, readAcross: true },
  };
}

/** The habitat itself, clockwise from the top: a bead for each node, and the field as a height above it. */
export function ring(context: PlotContext): Drawing {
  const { model, plots } = context;
  const { field, choices } = chooseField(context);
  const all = traced(context);
  const waiting = isTracing(context);
  if (all.length === 0) return { choices, waiting };
  const { trace } = all[0]!;
  const { nodes, spacing } = trace.shape;
  const extent = rangeOf(all, field, plots.log, 0);
  const share = scaleOf(extent, 0, 1);
  const place = roundRing(model, trace).title.name;
  const polar = (at: readonly number[], radius: (k: number) => number): { xs: number[]; ys: number[] } => ({
    xs: at.map((node, k) => radius(k) * Math.sin((2 * Math.PI * node) / nodes)),
    ys: at.map((node, k) => radius(k) * Math.cos((2 * Math.PI * node) / nodes)),
  });
  const round = Array.from({ length: nodes + 1 }, (_, k) => (k % nodes) + 1);
  const { name } = model.fields[field]!;
  const outlines = all.map((point): Mark => {
    const values = snapshot(point.trace, field, plots);
    const rows = (k: number): Row[] => [
      [place, round[k]! * spacing],
      [name, values[k % nodes]!],
      ...whose(context, point),
    ];
    const radius = (k: number): number => RADII.inner + (RADII.outer - RADII.inner) * share(values[k % nodes]!);
    return { kind: 'line', colour: point.colour, size: 2, rows, ...polar(round, radius) };
  });
  const quarters = [1, 2, 3, 4].map((k) => (model.ring!.continuous ? (k * nodes) / 4 : Math.ceil((k * nodes) / 4)));
  const shades = snapshot(trace, field, plots).map(share);
  const marks: Mark[] = [
    circle(RADII.inner),
    circle(RADII.outer),
    { kind: 'dots', colour: 'ink', size: 5.5, shades, ...polar(round.slice(0, -1), () => RADII.beads) },
    {
      kind: 'labels',
      colour: 'soft',
      centred: true,
      labels: quarters.map((node) => `${place} = ${formatNumber(node * spacing)}`),
      ...polar(quarters, (k) => RADII.labels + (k % 2 ? 0 : 0.14)),
    },
    ...outlines,
  ];
  const [x, y] = [axisOver(worded(''), -1.55, 1.55), axisOver(worded(''), -1.25, 1.25)];
  const notes = [text.ring.scale(name, formatNumber(extent.low, 3), formatNumber(extent.high, 3))];
  return { choices, waiting, notes, ...player(context), figure: { x, y, marks, square: true, bare: true } };
}

function momentOf({ moment, playing, stretch }: Plots): number {
  if (!playing) began = null;
  else if (began?.moment !== moment) began = { moment, at: performance.now() };
  return began ? (moment + (performance.now() - began.at) / (PLAY_MS * stretch)) % 1 : moment;
}

function sampleOf(trace: Trace, plots: Plots): number {
  return Math.round(momentOf(plots) * (trace.count - 1));
}

function snapshot(trace: Trace, field: number, plots: Plots): number[] {
  const sample = sampleOf(trace, plots);
  return Array.from({ length: trace.shape.nodes }, (_, node) => trace.density(sample, node, field));
}

/** Over the whole window, so that the scale holds still. It is remembered, as each frame asks for it. */
function rangeOf(all: readonly { trace: Trace }[], field: number, log: boolean, margin: number): Extent {
  const ends = all.map(({ trace }) => {
    const key = [field, log, trace.count].join();
    if (ranges.get(trace)?.key !== key) {
      const { low, high } = extentOf([trace.field(field)], log, 0);
      ranges.set(trace, { key, bounds: Float64Array.of(low, high) });
    }
    return ranges.get(trace)!.bounds;
  });
  return extentOf(ends, log && ends.every(([low]) => low! > 0), margin);
}

function player({ plots, store, sight }: PlotContext): { below: TemplateResult; moving: boolean } {
  const { playing } = plots;
  const moment = momentOf(plots);
  const time = formatNumber(sampleOf(sight.trace!, plots) * sight.trace!.shape.interval, 3);
  const scrub = (event: Event): void =>
    store.setPlots({ playing: false, moment: (event.target as HTMLInputElement).valueAsNumber / STEPS });
  const below = html`<div class="player">
    ${iconButton(playing ? 'pause' : 'play', playing ? text.ring.pause : text.ring.play, () => store.setPlots({ playing: !playing, moment }))}
    <input
      type="range"
      max=${STEPS}
      style="--share: ${100 * moment}%"
      aria-label=${text.ring.moment}
      aria-valuetext=${time}
      .value=${live(String(Math.round(STEPS * moment)))}
      @input=${scrub}
    />
    <span>${symbol(TIME.name)} = ${time}</span>
  </div>`;
  return { below, moving: playing };
}
