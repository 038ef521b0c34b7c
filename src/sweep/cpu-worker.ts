import { expose } from 'comlink';
import { openCpuEngine } from '../engine/cpu/cpu-engine.ts';
import { openF64Engine } from '../engine/f64/f64-engine.ts';
import { Host } from './host.ts';

expose(new Host({ cpu: openCpuEngine, f64: openF64Engine }));
