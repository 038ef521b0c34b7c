import type { Experiment, Setup } from '../experiment.ts';
import { STANDARDS } from '../run-standards.ts';

const STRETCH = 4;

/** What the brush of longer runs computes with: the best quality, and more time where that alone would add none. */
export function longerExperiment({ experiment, system }: Setup): Experiment {
  const { quality, time } = experiment;
  if (time === undefined && quality !== 'publication') return { ...experiment, quality: 'publication' };
  const share = time === undefined ? STANDARDS[quality].length : 1;
  const transient = STRETCH * (experiment.transient || share * system.model.run.transient);
  return { ...experiment, quality: 'publication', transient, time: time && STRETCH * time };
}
