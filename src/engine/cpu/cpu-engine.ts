import type { System } from '../../model/system.ts';
import type { Engine } from '../engine.ts';
import { Kernel } from '../wasm/kernel.ts';
import { LaneEngine } from '../wasm/lane-engine.ts';

/** Four float32 members at a time, on the calling thread. */
export async function openCpuEngine(system: System, giveWay?: () => Promise<void>): Promise<Engine> {
  return new LaneEngine('cpu', 'WebAssembly SIMD, float32', await Kernel.compile(system, 32), giveWay);
}
