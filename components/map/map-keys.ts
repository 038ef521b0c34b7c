import { BRUSH_SIZE, isBrush, TOOL_KEYS, TOOLS } from '../state/tools.ts';
import type { MapInput } from './map-input.ts';
import { homeOf, moveTo, named, panned, selectedOf, zoomBy } from './navigation.ts';
import { both, nearestIndex, pixelAt, positionAt, zoomCentre, type Pair } from './plane.ts';

const [LEFT, RIGHT, UP, DOWN] = [
  { x: -1, y: 0 },
  { x: 1, y: 0 },
  { x: 0, y: 1 },
  { x: 0, y: -1 },
];
const ARROWS: Record<string, Pair<number>> = { ArrowLeft: LEFT, ArrowRight: RIGHT, ArrowUp: UP, ArrowDown: DOWN };
const PANS: Record<string, Pair<number>> = { KeyA: LEFT, KeyD: RIGHT, KeyW: UP, KeyS: DOWN };
const ZOOMS: Record<string, number> = { '+': 1, '=': 1, '-': -1 };
const RESIZES: Record<string, number> = { BracketLeft: -1, BracketRight: 1 };
const LONG_STRIDE = 8;
/** The cursor of a box or a brush crosses the map in at most so many steps. */
const CURSOR_STEPS = 64;
const PAN_SHARE = 1 / 8;

/** Does what a key means on the map. False if it means nothing there. */
export function pressKey(input: MapInput, { key, code, shiftKey, repeat }: KeyboardEvent): boolean {
  const {
    axes,
    host: { store },
  } = input;
  const { view } = store;
  const [arrow, pan, steps, resize] = [ARROWS[key], PANS[code], ZOOMS[key], RESIZES[code]];
  const tool = TOOLS.find((each) => code === `Key${TOOL_KEYS[each]}`);
  const hasCursor = view.tool === 'box' || isBrush(view.tool);
  const position = hasCursor && input.pointer ? positionAt(axes, input.pointer) : zoomCentre(axes, selectedOf(view));
  const moved = (by: Pair<number>): Pair<number> =>
    both((side) => {
      const { count } = axes[side];
      const stride = (shiftKey ? LONG_STRIDE : 1) * (hasCursor ? Math.ceil((count - 1) / CURSOR_STEPS) : 1);
      return (nearestIndex(axes[side], position[side] + stride * by[side]) + 0.5) / count;
    });

  if (arrow) {
    input.moveCursor(hasCursor ? moved(arrow) : null);
    if (!hasCursor) store.setValues(named(view, pixelAt(axes, moved(arrow))));
  } else if ((key === ' ' || key === 'Enter') && hasCursor) {
    if (!repeat) useCursor(input, moved({ x: 0, y: 0 }));
  } else if (tool) {
    store.change({ tool });
    input.follow();
    if (tool === 'cut') input.mark(selectedOf(view));
    else if (tool !== 'select') input.moveCursor(input.pointer ?? moved({ x: 0, y: 0 }));
  } else if (pan) {
    const share = Math.max(PAN_SHARE, 1 / axes.x.count);
    moveTo(
      store,
      panned(
        axes,
        both((side) => share * pan[side]),
      ),
    );
  } else if (resize) {
    const size = Math.min(BRUSH_SIZE.most, Math.max(BRUSH_SIZE.least, view.brush.size + resize));
    store.change({ brush: { ...view.brush, size } });
  } else if (steps) zoomBy(store, steps, position);
  else if (key === '0') store.change(homeOf(view));
  else if (key === 'Escape') {
    input.cancel();
    store.change({ tool: 'select', highlight: null });
  } else return false;
  return true;
}

function useCursor(input: MapInput, at: Pair<number>): void {
  if (input.action === 'box') input.mark(input.markAt(at));
  else if (input.brushing) input.lift();
  else input.putDown(at);
  input.moveCursor(at);
}
