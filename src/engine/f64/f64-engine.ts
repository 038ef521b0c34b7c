import type { System } from '../../model/system.ts';
import type { Engine } from '../engine.ts';
import { Kernel } from '../wasm/kernel.ts';
import { LaneEngine } from '../wasm/lane-engine.ts';

/** Two float64 members at a time, on the calling thread. */
export async function openF64Engine(system: System, giveWay?: () => Promise<void>): Promise<Engine> {
  return new LaneEngine('f64', 'WebAssembly SIMD, float64', await Kernel.compile(system, 64), giveWay);
}
