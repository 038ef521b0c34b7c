import { expect, test } from 'vitest';
import { Cancelled } from '../../../src/engine/engine.ts';
import { BUILT_IN_MODELS } from '../../../src/models/index.ts';
import { compareAtPoint, type PointQuestion } from '../../../src/sweep/compare/at-point.ts';
import { MAP_DEFAULTS, parameterValues, type Experiment } from '../../../src/sweep/experiment.ts';
import { setupFor } from '../../../src/sweep/setups.ts';
import { RESTING, TestPlatform } from '../fixtures.ts';

function question(model: string, set: Record<string, number>, counts: number[], changes: Partial<Experiment> = {}) {
  const experiment = { ...MAP_DEFAULTS, modelText: BUILT_IN_MODELS.get(model) ?? model, ...changes };
  const parameters = parameterValues(setupFor(experiment).system.model, Object.entries(set));
  return { experiment, parameters, variations: counts.map((nodes) => ({ nodes })) };
}
const compare = (asked: PointQuestion) => compareAtPoint(new TestPlatform(), asked);

test('the false chaos of taxis on 24 nodes is exposed', async () => {
  const asked = question('taxis', { kappa: 4, Nmean: 0.4 }, [48, 24]);
  const { runs, conclusion } = await compare({ ...asked, engine: 'cpu' });
  expect(runs.map(({ verdict }) => verdict.regime)).toEqual([expect.stringMatching(/chaos/), 'torus2']);
  expect(conclusion.kind).toBe('still-changes');
}, 120_000);

test('the false torus of taxis on 35 nodes is exposed', async () => {
  const asked = question('taxis', { kappa: 2, Nmean: 0.41 }, [35, 70]);
  const { runs } = await compare({ ...asked, engine: 'cpu' });
  expect(runs.map(({ verdict }) => verdict.regime)).toEqual(['torus2', 'periodic']);
}, 120_000);

test('the period of cosymmetric converges at second order', async () => {
  const init = [['v', '0.6'] as const, ['w', '0'] as const];
  const asked = question('cosymmetric', { l2: 1.1 }, [24, 48, 96], { init, exponents: 2, quality: 'sketch' });
  const { trends, conclusion, profiles } = await compare({ ...asked, engine: 'cpu' });
  expect(trends[0]).toMatchObject({ id: 'period', order: expect.closeTo(2, 1), limit: expect.closeTo(8.062, 3) });
  expect(conclusion).toMatchObject({ kind: 'same', from: 24 });
  expect(profiles!.values.map((fields) => fields![0]!.length)).toEqual([96, 96, 96]);
}, 120_000);

test('a longer chain is a different habitat, with no order', async () => {
  const chain = "ring nodes = 4\nu' = 1 - u + u[-1] - 2*u + u[+1]\nrun transient = 20, time = 10";
  const { varied, trends, conclusion } = await compare(question(chain, {}, [4, 8, 16]));
  expect([varied, ...new Set(trends.map(({ status }) => status))]).toEqual(['habitat', 'not-a-grid']);
  expect(conclusion.text).toContain('different habitat');
});

test('a model with no ring compares engines but not nodes, and can be stopped', async () => {
  const asked: PointQuestion = { ...question(RESTING, {}, []), variations: [{ engine: 'cpu' }, { engine: 'f64' }] };
  expect(await compare(asked)).toMatchObject({ varied: 'settings', profiles: null, conclusion: { kind: 'same' } });
  await expect(compare(question(RESTING, {}, [4, 8]))).rejects.toThrow(/no ring/);
  await expect(compare({ ...asked, variations: [{}, { engine: 'f64' }] })).rejects.toThrow(/settings of its own/);
  await expect(compareAtPoint(new TestPlatform(), asked, { signal: AbortSignal.abort() })).rejects.toThrow(Cancelled);
});
