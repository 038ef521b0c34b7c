import type { Painter, Progress } from '../sweep/painter.ts';

/** A terminal has one line that is rewritten. A log gets a new line now and then. */
const EVERY_MS = { terminal: 250, log: 10_000 };

/** Reports on stderr until the function that it returns is called. */
export function showProgress(painter: Painter): () => void {
  const { stderr } = process;
  const clearLine = '\r\x1b[K';
  const timer = setInterval(
    () => stderr.write(stderr.isTTY ? clearLine + describe(painter.progress) : `${describe(painter.progress)}\n`),
    stderr.isTTY ? EVERY_MS.terminal : EVERY_MS.log,
  );
  return () => {
    clearInterval(timer);
    if (stderr.isTTY) stderr.write(clearLine);
  };
}

export function duration(seconds: number): string {
  if (seconds < 90) return `${seconds.toFixed(seconds < 10 ? 1 : 0)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

function describe({ done, total, secondsLeft }: Progress): string {
  const left = secondsLeft === null ? '' : `, about ${duration(secondsLeft)} left`;
  return `${done} of ${total} pixels (${Math.floor((100 * done) / total)}%)${left}`;
}
