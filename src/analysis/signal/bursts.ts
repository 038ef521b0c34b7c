// The shape of a burst, by the envelope of its spikes over one period of a cycle.

/** `triangular`: the tallest spike is at one end. `diamond`: spikes grow, then decay. `tonic`: there is no burst. */
export type BurstShape = 'tonic' | 'triangular' | 'diamond';

/** A turning point of a signal. */
export interface Turn {
  readonly time: number;
  readonly value: number;
  readonly peak: boolean;
}

export interface Burst {
  readonly shape: BurstShape;
  /** The spikes of the longest burst, in order. A spike's height is its rise above the higher trough beside it. */
  readonly spikes: readonly { readonly time: number; readonly height: number }[];
}

const FEWEST_SPIKES = 4;
/** A gap this many times the usual one ends a burst. */
const PAUSE = 4;
/** In a diamond, at least this share of the spikes lies on each side of the tallest. */
const FLANK = 0.2;

/** `turns` cover one period. Spikes lower than `prominence` do not count. */
export function burstOf(turns: readonly Turn[], period: number, prominence: number): Burst {
  const spikes = turns.flatMap(({ time, value, peak }, i) => {
    const height = value - Math.max(turns.at(i - 1)!.value, turns[(i + 1) % turns.length]!.value);
    return peak && height > prominence ? { time, height } : [];
  });
  const gaps = spikes.map(({ time }, i) => time - spikes.at(i - 1)!.time + (i === 0 ? period : 0));
  const usual = gaps.toSorted((a, b) => a - b)[gaps.length >> 1]!;
  const starts = gaps.flatMap((gap, i) => (gap > PAUSE * usual ? i : []));
  const twice = [...spikes, ...spikes.map(({ time, height }) => ({ time: time + period, height }))];
  const [burst = []] = starts
    .map((start, k) => twice.slice(start, starts[k + 1] ?? starts[0]! + spikes.length))
    .sort((a, b) => b.length - a.length);
  if (burst.length < FEWEST_SPIKES) return { shape: 'tonic', spikes: [] };
  const heights = burst.map(({ height }) => height);
  const place = heights.indexOf(Math.max(...heights)) / (burst.length - 1);
  return { shape: Math.min(place, 1 - place) >= FLANK ? 'diamond' : 'triangular', spikes: burst };
}
