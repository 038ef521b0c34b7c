import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Turnstile } from '../../src/sweep/turnstile.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

function onCores(cores: number) {
  const turns = new Turnstile(cores);
  const order: string[] = [];
  const take = (name: string, urgent = false) => {
    const turn = turns.take(name, urgent);
    void turn.begun.then(() => order.push(name));
    return turn;
  };
  return { turns, take, after: (ms: number) => vi.advanceTimersByTimeAsync(ms).then(() => order.join('')) };
}

test('turns begin in order as cores come free, and one that is given up never does', async () => {
  const { turns, take, after } = onCores(1);
  const [a, b] = [...'abcd'].map((name) => take(name));
  b!.end();
  expect(await after(1)).toBe('a');
  a!.end();
  expect(await after(1)).toBe('ac');
  turns.setCores(2);
  expect(await after(1)).toBe('acd');
  expect(await after(5000)).toBe('acd');
});

test('an urgent caller never waits, and keeps its core between calls', async () => {
  const { take, after } = onCores(1);
  const a = take('a');
  take('U', true).end();
  take('b');
  a.end();
  expect(await after(5)).toBe('aU');
  expect(await after(100)).toBe('aUb');
});

test('calls of one caller take one core', async () => {
  const { take, after } = onCores(2);
  take('U', true).end();
  take('U', true);
  take('a');
  expect(await after(1)).toBe('UUa');
});

test('a run of urgent calls has its core to itself for a while, but not for ever', async () => {
  const { take, after } = onCores(1);
  let turn = take('U', true);
  take('a');
  const calling = setInterval(() => {
    turn.end();
    turn = take('U', true);
  }, 25);
  expect(await after(1500)).not.toContain('a');
  expect(await after(1000)).toContain('a');
  clearInterval(calling);
});

test('nothing waits long behind one slow call', async () => {
  const { take, after } = onCores(1);
  take('U', true);
  take('a');
  expect([await after(300), await after(300)]).toEqual(['U', 'Ua']);
});
