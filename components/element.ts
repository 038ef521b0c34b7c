import { LitElement, type ReactiveController, type ReactiveControllerHost } from 'lit';
import { turnToAssemble } from './assembly.ts';
import { aheadOfFrames } from './next-frame.ts';

/** Renders into the page itself, so that one style sheet, labels and MathML work across elements. */
export class PageElement extends LitElement {
  /** Whether it is redrawn in a task apart from its parent's. */
  protected readonly apart: boolean = false;

  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  protected override scheduleUpdate(): void | Promise<unknown> {
    const turn = (this.hasUpdated ? null : turnToAssemble()) ?? (this.apart ? aheadOfFrames() : null);
    return turn ? turn.then(() => super.scheduleUpdate()) : super.scheduleUpdate();
  }

  /** The language has changed. */
  reword(): void {
    this.requestUpdate();
  }

  protected emit<T>(type: string, detail: T): void {
    this.dispatchEvent(new CustomEvent(type, { detail }));
  }
}

export function rewordPage(): void {
  for (const element of document.querySelectorAll('*')) if (element instanceof PageElement) element.reword();
}

/** Keeps the size of its host, and redraws it when that or the screen's density changes. */
export class Size implements ReactiveController {
  width = 0;
  height = 0;
  private readonly observer = new ResizeObserver(([entry]) => {
    const take = (): void => {
      this.width = Math.floor(entry!.contentRect.width);
      this.height = Math.floor(entry!.contentRect.height);
      this.host.requestUpdate();
    };
    if (this.turn) void this.turn().then(take);
    else take();
  });
  private density?: MediaQueryList;

  /** Unless it has a `turn` to wait for, the host is redrawn within the frame that changed its size. */
  constructor(
    private readonly host: ReactiveControllerHost & HTMLElement,
    private readonly turn?: () => Promise<void>,
  ) {
    host.addController(this);
  }

  hostConnected(): void {
    this.observer.observe(this.host);
    this.watchDensity();
  }

  hostDisconnected(): void {
    this.observer.disconnect();
    this.density?.removeEventListener('change', this.watchDensity);
  }

  // Moving the window to a projector changes the density and not the size.
  private readonly watchDensity = (): void => {
    this.density = matchMedia(`(resolution: ${devicePixelRatio}dppx)`);
    this.density.addEventListener('change', this.watchDensity, { once: true });
    this.host.requestUpdate();
  };
}

/** For a property whose object changes in place: the element is redrawn whenever its parent is. */
export const MUTABLE = { attribute: false, hasChanged: () => true } as const;
