import { d, tgpu, type TgpuBindGroupLayout } from 'typegpu';
import { BLOCKS, MAX_RETURNS, MAX_SPIKES, RETURN_WIDTH } from '../../model/leg.ts';
import { LIMITS } from '../../model/limits.ts';
import type { System } from '../../model/system.ts';
import { FieldsType } from './wgsl-fields.ts';

export const WORD = 4;
export const VECTORS = 1 + LIMITS.exponents;
/** An ending on the device is this, or one more than its place in ENDINGS. */
export const RUNNING = 0;

/** One leg's part in a dispatch. A seat with no rounds is empty. */
export const Seat = d.struct({ slot: d.u32, tangents: d.u32, rounds: d.u32 }).$name('Seat');
/** What came of a seat: the leg's ending, and the rounds that it ran. */
export const Report = d.struct({ ending: d.u32, rounds: d.u32 }).$name('Report');

/** A leg with no steps is new. `now` and `step` are in ticks. */
export const Progress = d
  .struct({
    ending: d.u32,
    steps: d.u32,
    rejected: d.u32,
    block: d.u32,
    now: d.u32,
    step: d.f32,
    previousError: d.f32,
  })
  .$name('Progress');

export const Gauge = d.struct({ reading: d.f32, mean: d.f32, least: d.f32, greatest: d.f32 }).$name('Gauge');
/** A time within a leg. Float32 would be too coarse. */
export const Moment = d.struct({ block: d.u32, tick: d.u32 }).$name('Moment');
export const Peak = d.struct({ moment: Moment, signatures: d.arrayOf(d.f32, RETURN_WIDTH - 1) }).$name('Peak');
/** `extreme` is the best peak's height while rising, and the lowest value while falling. */
export const Finder = d.struct({ rising: d.u32, extreme: d.f32, found: d.u32, candidate: Peak }).$name('Finder');

/** WGSL has no empty arrays. */
export function room(count: number): number {
  return Math.max(1, count);
}

type Floats = d.WgslArray<d.F32>;

type SettingsSchema = d.WgslStruct<
  Record<'tick' | 'maxStep' | 'tolerance' | 'tangentTolerance' | 'ceiling', d.F32> & {
    maxSteps: d.U32;
    prominences: Floats;
  }
>;

/** All that the device holds of a leg. The host writes what comes before `gauges`, and reads from `progress` on. */
export type SlotSchema = d.WgslStruct<
  Record<'scalars' | 'profiles' | 'clockStarts' | 'vectors', Floats> &
    Record<'gauges' | 'finders' | 'statistics' | 'stretches' | 'returns' | 'spikes', d.WgslArray> & {
      settings: SettingsSchema;
      progress: typeof Progress;
    }
>;

export interface Schemas {
  readonly Slot: SlotSchema;
  readonly bindings: TgpuBindGroupLayout;
}

export function schemasFor({ program, nodes, fieldCount, size }: System): Schemas {
  const floats = (count: number): Floats => d.arrayOf(d.f32, room(count));
  const signals = 1 + program.gauges.watched.length;
  const Settings = d.struct({
    tick: d.f32,
    // In ticks.
    maxStep: d.f32,
    maxSteps: d.u32,
    tolerance: d.f32,
    tangentTolerance: d.f32,
    ceiling: d.f32,
    prominences: floats(signals),
  });
  const Slot = d.struct({
    settings: Settings.$name('Settings'),
    scalars: floats(program.scalars.length),
    profiles: floats(room(program.profiles.length) * nodes),
    clockStarts: floats(room(program.clocks.length) * BLOCKS),
    progress: Progress,
    gauges: d.arrayOf(Gauge, program.readings.length),
    finders: d.arrayOf(Finder, signals),
    statistics: d.arrayOf(floats(3), BLOCKS * program.gauges.count),
    stretches: d.arrayOf(d.vec2f, BLOCKS * LIMITS.exponents),
    returns: d.arrayOf(Peak, MAX_RETURNS),
    spikes: d.arrayOf(Moment, room((signals - 1) * MAX_SPIKES)),
    vectors: floats(VECTORS * size),
  });
  const bindings = tgpu.bindGroupLayout({
    seats: { storage: d.arrayOf(Seat), access: 'readonly', visibility: ['compute'] },
    reports: { storage: d.arrayOf(Report), access: 'mutable', visibility: ['compute'] },
    slots: { storage: d.arrayOf(Slot.$name('Slot')), access: 'mutable', visibility: ['compute'] },
    scratch: { storage: d.arrayOf(new FieldsType(fieldCount).Column), access: 'mutable', visibility: ['compute'] },
  });
  return { Slot, bindings };
}
