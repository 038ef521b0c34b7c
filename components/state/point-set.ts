import type { MapSession } from './map-session.ts';
import { PointSession } from './point-session.ts';
import type { View } from './view.ts';

/** The selected point and the pinned ones. */
export class PointSet {
  readonly selected: PointSession;
  pins: PointSession[] = [];
  private byValues = new Map<string, PointSession>();

  constructor(private readonly changed: () => void) {
    this.selected = new PointSession(changed);
  }

  show(view: View, maps: MapSession): void {
    const before = this.byValues;
    this.byValues = new Map();
    this.pins = view.pins.map((values) => {
      const key = JSON.stringify(values);
      const pin = this.byValues.get(key) ?? before.get(key) ?? new PointSession(this.changed);
      this.byValues.set(key, pin);
      pin.show({ ...view, values }, maps);
      return pin;
    });
    for (const [key, pin] of before) if (!this.byValues.has(key)) pin.close();
    this.selected.show(view, maps);
  }
}

/** The selected point has the first colour of the series. */
export function pinColour(index: number): string {
  return `series-${index + 1}`;
}
