import { expose } from 'comlink';
import { openCpuEngine } from '../engine/cpu/cpu-engine.ts';
import { openF64Engine } from '../engine/f64/f64-engine.ts';
import { DrillHost } from './drill-host.ts';
import { Host } from './host.ts';

// One script serves both roles, so that the page carries the compiler once.
if (self.name === 'drill') expose(new DrillHost());
else {
  const host = new Host({ cpu: openCpuEngine, f64: openF64Engine });
  expose(host);
  // See `startEarly`. Whatever goes wrong is reported when the engine is asked for.
  if (self.name) host.warmUp(self.name).catch(() => undefined);
}
