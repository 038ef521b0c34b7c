import { execFile, execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import source from './taxis-rk4.cpp?raw';

export interface NativeRun {
  readonly exponents: number[];
  readonly seconds: number;
}

/** Compiles the native baseline and runs it at each [kappa, Nmean], `width` at a time. Its cost is the same at all. */
export async function runNative(
  nodes: number,
  points: readonly (readonly [number, number])[],
  width = 1,
): Promise<NativeRun[]> {
  const folder = mkdtempSync(join(tmpdir(), 'ringmap-bench-'));
  const program = join(folder, 'taxis-rk4');
  const run = async (point: readonly number[]): Promise<NativeRun> => {
    const numbers = (await promisify(execFile)(program, [nodes, ...point].map(String))).stdout.split(' ').map(Number);
    return { exponents: numbers.slice(0, -1).sort((a, b) => b - a), seconds: numbers.at(-1)! };
  };
  try {
    execFileSync(process.env.CXX ?? 'c++', ['-std=c++17', '-O3', '-march=native', '-x', 'c++', '-', '-o', program], {
      input: source,
    });
    const runs: NativeRun[] = [];
    for (let at = 0; at < points.length; at += width)
      runs.push(...(await Promise.all(points.slice(at, at + width).map(run))));
    return runs;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The best of the runs, which favours the baseline. */
export function bestSeconds(runs: readonly NativeRun[]): number {
  return Math.min(...runs.map(({ seconds }) => seconds));
}
