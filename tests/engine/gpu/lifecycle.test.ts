import { afterEach, beforeAll, expect, test, vi } from 'vitest';
import { Cancelled, EngineUnavailable, type Engine } from '../../../src/engine/engine.ts';
import { probeAdapter } from '../../../src/engine/gpu/adapter.ts';
import { openGpuEngine } from '../../../src/engine/gpu/gpu-engine.ts';
import { nodeGpu } from '../../../src/engine/gpu/node-gpu.ts';
import { testEngine } from './devices.ts';
import { legOf, systemOf } from './legs.ts';

const system = systemOf("param a = 1 in 0..2\nx' = -a*x\ninit x = 1");
const short = legOf(system, { time: 1 });
const endless = legOf(system, { time: 1e9, maxStep: 1e-1, maxSteps: Infinity });

beforeAll(nodeGpu);
afterEach(() => void vi.restoreAllMocks());

async function engineAndDevice(): Promise<[Engine, GPUDevice]> {
  const requested = vi.spyOn(GPUAdapter.prototype, 'requestDevice');
  const engine = await testEngine(system, { width: 8 });
  return [engine, await requested.mock.results[0]!.value];
}

test('more legs than there is room for wait their turn, and each gets its own record', async () => {
  const engine = await testEngine(system, { width: 8 });
  const rates = Array.from({ length: 5 * engine.capacity }, (_, i) => i / 50);
  const legs = rates.map((a, i) =>
    legOf(system, { time: 1, set: [['a', a]], tangents: i % 2, maxStep: 0.03 / (1 + (i % 7)) }),
  );
  const records = await Promise.all(legs.map((leg) => engine.run(leg)));
  records.forEach(({ vectors }, i) => expect(vectors[0]).toBeCloseTo(Math.exp(-rates[i]!), 5));
  expect(await engine.run(legs[33]!)).toEqual(records[33]);
});

test('a short leg finishes beside endless ones, and cancelling leaves the engine usable', async () => {
  const engine = await testEngine(system, { width: 8 });
  const running = Array.from({ length: engine.capacity - 1 }, () => engine.run(endless));
  const first = await engine.run(short);
  const waiting = [engine.run(endless), engine.run(endless)];
  engine.cancel();
  const again = engine.run(short);
  const outcomes = await Promise.all([...running, ...waiting].map((leg) => leg.catch((error: unknown) => error)));
  for (const outcome of outcomes) expect(outcome).toBeInstanceOf(Cancelled);
  expect(await again).toEqual(first);
});

test('a paused engine dispatches nothing, and then goes on to the same record', async () => {
  const [engine, device] = await engineAndDevice();
  const leg = legOf(system, { time: 10, maxStep: 1e-3 });
  const dispatches = vi.spyOn(GPUComputePassEncoder.prototype, 'dispatchWorkgroups');
  const record = engine.run(leg);
  await Promise.resolve();
  engine.setPaused(true);
  const before = dispatches.mock.calls.length;
  expect(before).toBeGreaterThan(1);
  for (let turn = 0; turn < 20; turn++) await device.queue.onSubmittedWorkDone();
  expect(dispatches).toHaveBeenCalledTimes(before);
  engine.setPaused(false);
  expect(await record).toEqual(await engine.run(leg));
});

test('closing in mid-run cancels, and destroys every buffer', async () => {
  const created = vi.spyOn(GPUDevice.prototype, 'createBuffer');
  const destroyed = vi.spyOn(GPUBuffer.prototype, 'destroy');
  const engine = await testEngine(system);
  const running = engine.run(endless);
  await engine.run(short);
  engine.close();
  await expect(running).rejects.toThrow(Cancelled);
  await expect(engine.run(short)).rejects.toThrow(Cancelled);
  expect(created).toHaveBeenCalled();
  await vi.waitFor(() => expect(new Set(destroyed.mock.contexts).size).toBe(created.mock.calls.length), 30_000);
});

test('a lost device rejects the legs in hand and all later ones', async () => {
  const [engine, device] = await engineAndDevice();
  const running = engine.run(endless);
  await engine.run(short);
  device.destroy();
  await expect(running).rejects.toThrow(/device was lost/);
  await expect(engine.run(short)).rejects.toThrow(EngineUnavailable);
});

test('a shader that does not compile is reported with the reason', async () => {
  const compile = GPUDevice.prototype.createShaderModule;
  vi.spyOn(GPUDevice.prototype, 'createShaderModule').mockImplementation(function (this: GPUDevice, { code }) {
    return compile.call(this, { code: `${code} const broken = missingName;` });
  });
  await expect(testEngine(system)).rejects.toThrow(/could not compile.*missingName/s);
});

test('the layouts are timed once for each shape of system', async () => {
  const ring = systemOf("ring nodes = 4\nu' = u*(1 - u) + u[-1] - u\ninit u = 0.5");
  const compiled = vi.spyOn(GPUDevice.prototype, 'createShaderModule');
  const first = await testEngine(ring, { layout: 'timed' });
  expect(compiled).toHaveBeenCalledTimes(2);
  const second = await testEngine(ring, { layout: 'timed' });
  expect(compiled).toHaveBeenCalledTimes(3);
  const leg = legOf(ring, { time: 1 });
  const record = await first.run(leg);
  expect(record.vectors[0]).toBeCloseTo(1 / (1 + Math.exp(-1)), 5);
  expect(await second.run(leg)).toEqual(record);
});

test('the engine is named after its adapter', async () => {
  expect((await testEngine(system)).description).toBe((await probeAdapter(await nodeGpu()))!.name);
});

test('without an adapter, or with too large a system, the engine says why it is unavailable', async () => {
  const none = { requestAdapter: async () => null } as unknown as GPU;
  expect(await probeAdapter(none)).toBeNull();
  expect(await probeAdapter(undefined)).toBeNull();
  await expect(openGpuEngine(system, none)).rejects.toThrow(/no adapter/);
  const many = Array.from({ length: 17 }, (_, i) => `x${i}' = -x${i}\ninit x${i} = 1`).join('\n');
  await expect(testEngine(systemOf(many))).rejects.toThrow(/17 equations/);
  await expect(testEngine(systemOf('taxis', 2000))).rejects.toThrow(EngineUnavailable);
  await expect(testEngine(systemOf('taxis', 257), { layout: 'workgroup' })).rejects.toThrow(/257 nodes/);
});
