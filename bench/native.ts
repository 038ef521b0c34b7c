import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import source from './taxis-rk4.cpp?raw';

export interface NativeRun {
  readonly exponents: number[];
  readonly seconds: number;
}

/** Compiles the native baseline and runs it at each [kappa, Nmean]. Its cost does not depend on them. */
export function runNative(nodes: number, points: readonly (readonly [number, number])[]): NativeRun[] {
  const folder = mkdtempSync(join(tmpdir(), 'ringmap-bench-'));
  try {
    const program = join(folder, 'taxis-rk4');
    execFileSync(process.env.CXX ?? 'c++', ['-std=c++17', '-O3', '-march=native', '-x', 'c++', '-', '-o', program], {
      input: source,
    });
    return points.map((point) => {
      const numbers = execFileSync(program, [nodes, ...point].map(String), { encoding: 'utf8' })
        .split(' ')
        .map(Number);
      return { exponents: numbers.slice(0, -1).sort((a, b) => b - a), seconds: numbers.at(-1)! };
    });
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The best of the runs, which favours the baseline. */
export function bestSeconds(runs: readonly NativeRun[]): number {
  return Math.min(...runs.map(({ seconds }) => seconds));
}
