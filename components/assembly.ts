// Code that runs for the first time is slow, so the page's first elements are put together unseen, a task each.
import { nextTask } from '../src/engine/next-task.ts';
import { layOutAhead } from './next-frame.ts';

let lastTurn: Promise<void> | null = null;

/** What an element waits for before its first drawing. Null once the page is assembled. */
export function turnToAssemble(): Promise<void> | null {
  return lastTurn && (lastTurn = lastTurn.then(layOutAhead).then(nextTask));
}

/** Resolves once `begin` and all the elements that it brings in have had their turns. */
export async function assemble(begin: () => void): Promise<void> {
  lastTurn = nextTask();
  try {
    await lastTurn;
    begin();
    for (let seen; seen !== lastTurn; await nextTask()) await (seen = lastTurn);
  } finally {
    lastTurn = null;
  }
}
