import { expose } from 'comlink';
import { setTimeout as delay } from 'node:timers/promises';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Kernel } from '../../src/engine/wasm/kernel.ts';
import { DrillHost } from '../../src/sweep/drill-host.ts';
import { Inquiries, type Question } from '../../src/sweep/drill-inquiries.ts';
import { DrillWorkers } from '../../src/sweep/drill-workers.ts';
import { MAP_DEFAULTS } from '../../src/sweep/experiment.ts';

const experiment = { ...MAP_DEFAULTS, modelText: "p' = -q\nq' = p\ninit p = 1" };
const until = (done: () => unknown) => vi.waitUntil(done, { timeout: 60_000 });

function section(duration: number, expression = 'p'): Question<'section'> {
  const window = { parameters: [], from: { state: Float64Array.of(1, 0), time: 0 }, duration };
  return { topic: 'section', experiment, details: { window, plane: { expression, level: '0' } } };
}

function withOneWorker() {
  const workers: { ended: boolean }[] = [];
  const spawn = () => {
    const { port1, port2 } = new MessageChannel();
    const worker = { ended: false };
    workers.push(worker);
    expose(new DrillHost(), port1);
    onTestFinished(() => port1.close());
    return { endpoint: port2, onDeath: () => undefined, terminate: () => (worker.ended = true) };
  };
  return { inquiries: new Inquiries(new DrillWorkers(spawn, 2), 1), workers };
}

test('an answer is shared, and remembered after its listeners have gone', async () => {
  const { inquiries, workers } = withOneWorker();
  const listener = vi.fn();
  const answer = inquiries.ask(section(7), listener);
  expect(inquiries.ask(section(7), listener)).toBe(answer);
  await until(() => answer.done);
  expect(answer.value!.map(({ time }) => time / Math.PI)).toEqual([expect.closeTo(0.5, 6), expect.closeTo(1.5, 6)]);
  inquiries.keepOnly(listener, new Set());
  expect(inquiries.ask(section(7), listener)).toBe(answer);
  expect(workers).toHaveLength(1);
});

test('work that nobody hears ends at once, makes room for the next, and is not taken for an answer', async () => {
  const { inquiries } = withOneWorker();
  const listener = vi.fn();
  const endless = inquiries.ask(section(1e12), listener);
  const waiting = inquiries.ask(section(7), listener);
  await until(() => endless.value);
  expect(waiting.value).toBeUndefined();
  inquiries.keepOnly(listener, new Set([waiting]));
  const heard = endless.value;
  await until(() => waiting.done);
  expect(waiting.value).toHaveLength(2);
  expect(endless.value).toBe(heard);
  expect(inquiries.ask(section(1e12), listener)).toEqual({ value: undefined, done: false, error: null });
  inquiries.keepOnly(listener, new Set());
});

test('a question that is dropped at once starts no worker, and a bad one is answered with the reason', async () => {
  const { inquiries, workers } = withOneWorker();
  const listener = vi.fn();
  inquiries.ask(section(1e12), listener);
  const bad = inquiries.ask(section(7, 'nothing'), listener);
  inquiries.keepOnly(listener, new Set([bad]));
  await until(() => bad.done);
  expect(String(bad.error)).toContain('nothing');
  expect(workers).toEqual([{ ended: false }]);
});

test('a rest holds the work, which then goes on', async () => {
  const { inquiries, workers } = withOneWorker();
  inquiries.rest(true);
  const answer = inquiries.ask(section(7), vi.fn());
  const other = withOneWorker().inquiries.ask(section(7), vi.fn());
  await until(() => other.done);
  expect([answer.value, workers]).toEqual([undefined, []]);
  inquiries.rest(false);
  await until(() => answer.done);
  expect(answer.value).toEqual(other.value);
});

test('a long run goes on only while it is heard, and its host answers the next question after a drop', async () => {
  const host = new DrillHost();
  const { attempt } = Kernel.prototype;
  let steps = 0;
  Kernel.prototype.attempt = function (tangents) {
    steps++;
    attempt.call(this, tangents);
  };
  onTestFinished(() => void (Kernel.prototype.attempt = attempt));
  host.pose({ topic: 'run', experiment: { ...experiment, time: 1e9 }, details: { parameters: [], from: null } });
  for (let heard = 0; heard < 2;) {
    const before = steps;
    expect((await host.hear()).done).toBe(false);
    if (steps > before) heard++;
  }
  const held = steps;
  await delay(50);
  expect(steps).toBe(held);

  await host.drop();
  host.pose(section(7));
  let news = await host.hear();
  while (!news.done) news = await host.hear();
  expect(news.value).toHaveLength(2);
});
