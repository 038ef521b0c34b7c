// Where a function of a solution passes through zero. Sign changes are sought at the ends and the middle of each
// step, and located on the step's interpolant by the Illinois method.

/** One step of a solution, which gives its state at any time in it. */
export interface Piece {
  readonly start: number;
  readonly end: number;
  at(time: number): Float64Array;
}

export interface Crossing {
  readonly time: number;
  /** 1 upwards, -1 downwards. */
  readonly direction: 1 | -1;
}

const ITERATIONS = 60;
const PRECISION = 1e-13;

/** Takes the pieces of one solution in order. */
export class CrossingFinder {
  private previous: number | undefined;

  constructor(private readonly level: (piece: Piece, time: number) => number) {}

  within(piece: Piece): Crossing[] {
    const f = (time: number): number => this.level(piece, time);
    const found: Crossing[] = [];
    let [a, fa] = [piece.start, this.previous ?? f(piece.start)];
    for (const b of [(piece.start + piece.end) / 2, piece.end]) {
      const fb = f(b);
      if ((fa < 0 && fb >= 0) || (fa > 0 && fb <= 0))
        found.push({ time: illinois(f, a, fa, b, fb), direction: fa < 0 ? 1 : -1 });
      [a, fa] = [b, fb];
    }
    this.previous = fa;
    return found;
  }
}

function illinois(f: (time: number) => number, a: number, fa: number, b: number, fb: number): number {
  const least = PRECISION * (b - a);
  for (let i = 0; i < ITERATIONS && fb !== 0; i++) {
    const change = (fb * (a - b)) / (fb - fa);
    if (!(Math.abs(change) > least) || b + change === b) break;
    const value = f(b + change);
    if (value * fb < 0) [a, fa] = [b, fb];
    else fa /= 2;
    [b, fb] = [b + change, value];
  }
  return b;
}
