// Which samples of a line can be told apart on a screen. All values are in its pixels, and one that is not finite is a gap.

/** How far a line may stray from a sample that is left out. */
export const TOLERANCE = 0.15;

/** Of a line that runs from left to right: the first, lowest, highest and last sample in each column, and the gaps. */
export function envelope(xs: Float64Array, ys: Float64Array, width: number): number[] {
  const kept: number[] = [];
  const columnOf = (i: number): number => Math.max(-1, Math.min(width, Math.floor(xs[i]!)));
  for (let i = 0; i < xs.length;) {
    const [first, column, drawn] = [i, columnOf(i), Number.isFinite(ys[i])];
    let [low, high] = [i, i];
    for (i++; i < xs.length && columnOf(i) === column && Number.isFinite(ys[i]) === drawn; i++) {
      if (ys[i]! < ys[low]!) low = i;
      if (ys[i]! > ys[high]!) high = i;
    }
    for (const each of [first, Math.min(low, high), Math.max(low, high), i - 1])
      if (each !== kept.at(-1)) kept.push(each);
  }
  return kept;
}

/** Of the samples `among`, or of all: the ends of straight stretches, and the gaps. */
export function corners(xs: Float64Array, ys: Float64Array, among?: readonly number[]): number[] {
  const count = among?.length ?? xs.length;
  const kept: number[] = [];
  for (let k = 0; k < count; k = stretchEnd(xs, ys, among, k, count)) kept.push(among?.[k] ?? k);
  return kept;
}

/** Narrows the fan of directions that pass near every sample, until one falls outside it or turns back. */
function stretchEnd(
  xs: Float64Array,
  ys: Float64Array,
  among: readonly number[] | undefined,
  from: number,
  count: number,
): number {
  const x0 = xs[among?.[from] ?? from]!;
  const y0 = ys[among?.[from] ?? from]!;
  let [cos, sin, reach, least, most] = [0, 0, 0, -Infinity, Infinity];
  let k = from + 1;
  for (; k < count; k++) {
    const dx = xs[among?.[k] ?? k]! - x0;
    const dy = ys[among?.[k] ?? k]! - y0;
    if (!Number.isFinite(dx + dy)) break;
    if (reach === 0) {
      const distance = Math.sqrt(dx * dx + dy * dy);
      if (distance <= TOLERANCE) continue;
      [cos, sin] = [dx / distance, dy / distance];
    }
    const along = dx * cos + dy * sin;
    const aside = dy * cos - dx * sin;
    if (!(along >= reach && aside >= least * along && aside <= most * along)) break;
    reach = along;
    least = Math.max(least, (aside - TOLERANCE) / along);
    most = Math.min(most, (aside + TOLERANCE) / along);
  }
  return Math.max(from + 1, k - 1);
}
