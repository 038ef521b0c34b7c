import type { MapData } from '../src/sweep/map-data.ts';
import type { Interval } from './stalls.ts';

export interface Watch {
  /** Milliseconds from the request for the page to the end of the first frame with a pixel in it. */
  readonly firstPixel: number;
  readonly finished: number | null;
  /** After `watchedMs`: how many pixels were computed, and the share of all that showed the regime they ended with. */
  readonly computed: number;
  readonly right: number;
  /** The tasks over 50 ms: those that load the page's code and make its painter, and all later ones. */
  readonly loadingTasks: readonly Interval[];
  readonly paintingTasks: readonly Interval[];
}

/** The part of the page's element that is read here. */
interface App {
  readonly page: { readonly maps: { readonly map: MapData } };
}

/** Runs before the page's own scripts, as text. */
export function markLoaded(): void {
  void customElements.whenDefined('ringmap-app').then(() => performance.mark('loaded'));
}

/** Runs in the page, as text, so it uses nothing from outside itself. */
export async function watch(watchedMs: number, longestMs: number): Promise<Watch> {
  const tasks: PerformanceEntry[] = [];
  new PerformanceObserver((list) => tasks.push(...list.getEntries())).observe({ type: 'longtask', buffered: true });
  const bar = (): HTMLProgressElement | null => document.querySelector('progress');
  const shown = (): number => bar()?.value ?? 0;
  const complete = (): boolean => shown() > 0 && shown() >= bar()!.max;
  const regimes = (): unknown[] => {
    const { map } = (document.querySelector('ringmap-app') as unknown as App).page.maps;
    return Array.from({ length: map.size }, (_, pixel) => map.verdicts.finding(map.source(pixel))?.regime);
  };
  const until = async (time: number): Promise<void> => {
    while (performance.now() < time && !complete()) await new Promise((resolve) => setTimeout(resolve, 50));
  };
  const changes = await new Promise<MutationObserver>((resolve) => {
    const observer = new MutationObserver(() => shown() > 0 && resolve(observer));
    observer.observe(document, { subtree: true, childList: true, attributeFilter: ['value'] });
    setTimeout(resolve, shown() > 0 ? 0 : watchedMs, observer);
  });
  changes.disconnect();
  const isDrawn = (): boolean => {
    const canvas = document.querySelector<HTMLCanvasElement>('map-panel .picture');
    if (!canvas || document.querySelector('.assembling')) return false;
    return canvas.getContext('2d')!.getImageData(0, 0, canvas.width, canvas.height).data.some(Boolean);
  };
  for (let drawn = false; !drawn && performance.now() < watchedMs;) {
    drawn = await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve, 0, isDrawn())));
  }
  const firstPixel = shown() > 0 ? performance.now() : watchedMs;
  await until(watchedMs);
  const [computed, early] = [shown(), regimes()];
  await until(longestMs);
  const loaded = performance.getEntriesByName('loaded')[0]!.startTime;
  const times = (painting: boolean): Interval[] =>
    tasks
      .filter(({ startTime }) => startTime > loaded === painting)
      .map(({ startTime, duration }) => [
        performance.timeOrigin + startTime,
        performance.timeOrigin + startTime + duration,
      ]);
  return {
    firstPixel,
    finished: complete() ? performance.now() : null,
    computed,
    right: regimes().filter((regime, pixel) => regime === early[pixel]).length / early.length,
    loadingTasks: times(false),
    paintingTasks: times(true),
  };
}
