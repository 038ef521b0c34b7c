import { nextTask } from '../src/engine/next-task.ts';

/** A hidden tab draws no frames, and is waited for no longer than this. */
const LONGEST_FRAME_MS = 250;
/** Once plots have taken this long, the rest wait for another frame: what they drew is laid out and rastered in one task. */
const DRAWING_MS = 4;

let lastTurn = Promise.resolve();
let filling: { readonly since: number; readonly drawn: Promise<unknown> } | null = null;

/** Resolves after the next frame is drawn. */
export function nextFrame(): Promise<void> {
  return new Promise((resolve) => {
    requestAnimationFrame(() => setTimeout(resolve));
    setTimeout(resolve, LONGEST_FRAME_MS);
  });
}

/** Resolves for one caller after another, each in a task of its own. */
export function turnToDraw(): Promise<void> {
  return (lastTurn = lastTurn.then(async () => {
    await nextTask();
    if (filling && performance.now() - filling.since > DRAWING_MS) await filling.drawn;
    filling ??= { since: performance.now(), drawn: nextFrame().then(() => (filling = null)) };
    void layOutAhead();
  }));
}

/**
 * Once the present task has changed the page, styles it and lays it out, a task each. Otherwise the next frame does both,
 * and paints too, in one.
 */
export async function layOutAhead(): Promise<void> {
  await aheadOfFrames();
  getComputedStyle(document.body).getPropertyValue('color');
  await aheadOfFrames();
  document.body.getBoundingClientRect();
}

/** Resolves in a task of its own, which as a rule comes before the next frame. */
export function aheadOfFrames(): Promise<void> {
  return 'scheduler' in globalThis ? scheduler.postTask(() => undefined, { priority: 'user-blocking' }) : nextTask();
}
