import { expect, test } from 'vitest';
import { Store } from '../../components/state/store.ts';
import { defaultView } from '../../components/state/view.ts';

test('a drag is one step to undo, and a new step drops what could be redone', () => {
  const store = new Store(defaultView('taxis'));
  store.hold();
  for (const deltaR of [0.01, 0.02, 0.03]) store.setValues({ deltaR });
  expect(store.dragging).toBe(true);
  store.release();
  store.undo();
  expect([store.view.values, store.canUndo, store.dragging]).toEqual([{}, false, false]);
  store.redo();
  expect(store.view.values).toEqual({ deltaR: 0.03 });
  store.undo();
  store.change({ seed: 2 });
  expect(store.canRedo).toBe(false);
});

test('moving the point is neither a step nor a drag, and undo leaves the tool and the theme', () => {
  const store = new Store(defaultView('taxis'));
  store.hold();
  store.setValues({ kappa: 3 });
  expect([store.dragging, store.canUndo]).toEqual([false, false]);
  store.release();
  store.change({ size: 17 });
  store.change({ tool: 'finer', theme: 'dark' });
  store.undo();
  expect(store.view).toMatchObject({ size: 129, tool: 'finer', theme: 'dark', values: { kappa: 3 } });
});
