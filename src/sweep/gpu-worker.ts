import { expose } from 'comlink';
import { EngineUnavailable, type Engine } from '../engine/engine.ts';
import { openGpuEngine } from '../engine/gpu/gpu-engine.ts';
import type { System } from '../model/system.ts';
import { Host } from './host.ts';

async function gpu(system: System): Promise<Engine> {
  if (!navigator.gpu) throw new EngineUnavailable('This browser has no WebGPU. Choose the CPU engine.');
  return openGpuEngine(system, navigator.gpu);
}

expose(new Host({ gpu }));
