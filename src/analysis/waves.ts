import type { System } from '../model/system.ts';

export interface WaveContent {
  /** The strongest wave round the ring. */
  readonly waveNumber: number;
  /** The share of the energy in the shorter half of the waves that the grid can carry. */
  readonly shortWaves: number;
}

/** The waves in one state (densities), each field weighed by its scale. Null if it is flat. */
export function waveContent(
  { nodes, fieldCount }: System,
  state: Float64Array,
  scales: readonly number[],
): WaveContent | null {
  const angles = Array.from({ length: nodes }, (_, i) => (2 * Math.PI * i) / nodes);
  const [cosines, sines] = [angles.map(Math.cos), angles.map(Math.sin)];
  let [total, short, strongest, waveNumber] = [0, 0, 0, 0];
  for (let m = 1; 2 * m <= nodes; m++) {
    let energy = 0;
    for (let f = 0; f < fieldCount; f++) {
      let [re, im] = [0, 0];
      for (let node = 0; node < nodes; node++) {
        re += state[node * fieldCount + f]! * cosines[(m * node) % nodes]!;
        im += state[node * fieldCount + f]! * sines[(m * node) % nodes]!;
      }
      energy += ((2 * m === nodes ? 1 : 2) * (re * re + im * im)) / scales[f]! ** 2;
    }
    total += energy;
    if (4 * m > nodes) short += energy;
    if (energy > strongest) [strongest, waveNumber] = [energy, m];
  }
  return total > 0 ? { waveNumber, shortWaves: short / total } : null;
}
