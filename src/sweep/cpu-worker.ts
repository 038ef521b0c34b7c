import { expose } from 'comlink';
import { openCpuEngine } from '../engine/cpu/cpu-engine.ts';
import { openF64Engine } from '../engine/f64/f64-engine.ts';
import { breathing } from './breathing.ts';
import { DrillHost } from './drill-host.ts';
import { Host } from './host.ts';

// One script serves both roles, so that the page carries the compiler once.
if (self.name === 'drill') expose(new DrillHost());
else {
  const giveWay = breathing();
  const host = new Host({
    cpu: (system) => openCpuEngine(system, giveWay),
    f64: (system) => openF64Engine(system, giveWay),
  });
  expose(host);
  // See `startEarly`. Whatever goes wrong is reported when the engine is asked for.
  if (self.name) host.warmUp(self.name).catch(() => undefined);
}
