/** A hidden tab draws no frames, and is waited for no longer than this. */
const LONGEST_FRAME_MS = 250;

/** Resolves after the next frame is drawn. */
export function nextFrame(): Promise<void> {
  return new Promise((resolve) => {
    requestAnimationFrame(() => setTimeout(resolve));
    setTimeout(resolve, LONGEST_FRAME_MS);
  });
}
