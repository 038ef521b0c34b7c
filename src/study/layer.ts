export type Theme = 'light' | 'dark';
export type LayerGroup = 'Regime' | 'Exponents' | 'Motion' | 'Observables';

/** 0xRRGGBB. */
export type Colour = number;

export interface LegendEntry {
  readonly key: string;
  readonly label: string;
  /** As CSS. */
  readonly colour: string;
}

export interface CategoryLegend {
  readonly kind: 'categories';
  /** Those that the map has, in a fixed order. */
  readonly entries: readonly LegendEntry[];
}

export interface BarLegend {
  readonly kind: 'bar';
  readonly domain: readonly [number, number];
  /** CSS colours, evenly spaced from the low end to the high. */
  readonly stops: readonly string[];
  /** `position` runs from 0 to 1 along the bar. The scale need not be linear. Empty while there are no values. */
  readonly ticks: readonly { readonly position: number; readonly label: string }[];
  /** The CSS colour of pixels to which the quantity does not apply. */
  readonly missing: string;
}

export type Legend = CategoryLegend | BarLegend;

/** One way to colour one map. It follows the map as that is painted. */
export interface Layer {
  /** The same for every map of a model, and the name that `--layer` takes. */
  readonly id: string;
  readonly title: string;
  readonly group: LayerGroup;
  /** A fast function from a pixel that is not empty to its colour. Ask again when the map has changed. */
  colours(theme: Theme): (pixel: number) => Colour;
  /** The pixel's value in words or figures. Empty for an empty pixel. */
  text(pixel: number): string;
  legend(theme: Theme): Legend;
}
