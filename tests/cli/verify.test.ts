import { spawnSync } from 'node:child_process';
import { expect, it, vi } from 'vitest';
import { main } from '../../src/cli/main.ts';
import { numbers } from '../../src/cli/verify/check.ts';
import { COMPARTMENTS_CASES } from '../../src/cli/verify/compartments.ts';

it.each(['f64', 'cpu', 'gpu'])('the quick reference values are met on %s', { timeout: 400_000 }, (engine) => {
  const args = ['scripts/ringmap.js', 'verify', '--quick', '--engine', engine];
  const { status, stdout } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  expect(stdout.split('\n').filter((line) => line.includes('MISS'))).toEqual([]);
  expect(stdout).toMatch(/^([1-9]\d+) of \1 checks are met\.$/m);
  expect(status).toBe(0);
});

it('a value outside its tolerance, or a missing one, is a miss', () => {
  const met = (ours) => numbers('x', ours, [1, [2, 3]], 0.1).met;
  expect([[1.05, 3.05], [1.15, 2.5], [1, 1.85], [1], [NaN, 2]].map(met)).toEqual([true, false, false, false, false]);
});

it('a miss is printed, and makes the exit code 1', async () => {
  const cases = COMPARTMENTS_CASES.map((one) => vi.spyOn(one, 'run').mockResolvedValue([numbers('x', [2], [1], 0.1)]));
  let printed = '';
  const stdout = vi.spyOn(process.stdout, 'write').mockImplementation((text) => Boolean((printed += text)));
  const status = await main(['verify', '--quick', '--model', 'compartments'], async () => '');
  [stdout, ...cases].forEach((spy) => spy.mockRestore());
  process.exitCode = 0;
  expect([status, printed.includes('MISS')]).toEqual([1, true]);
});
