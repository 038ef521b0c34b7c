import { onTestFinished } from 'vitest';
import type { Engine } from '../../../src/engine/engine.ts';
import { openGpuEngine, type GpuOptions } from '../../../src/engine/gpu/gpu-engine.ts';
import { nodeGpu } from '../../../src/engine/gpu/node-gpu.ts';
import type { System } from '../../../src/model/system.ts';

/** Closed when the test ends. */
export async function testEngine(system: System, options?: GpuOptions): Promise<Engine> {
  const engine = await openGpuEngine(system, await nodeGpu(), options);
  onTestFinished(() => engine.close());
  return engine;
}

/** With WebGPU's default limits. Destroyed when the test ends. */
export async function testDevice(): Promise<GPUDevice> {
  const adapter = await (await nodeGpu()).requestAdapter();
  const device = await adapter!.requestDevice();
  onTestFinished(() => device.destroy());
  return device;
}
