// One passage round an orbit with tangents, which are made orthonormal every few steps. The triangular factors are
// multiplied up with a logarithmic scale for each row, so a direction can shrink by 1e-1000 and grow back.
import { addScaled, difference, dot, largest, orthonormalise, type Matrix } from '../../analysis/linear/vectors.ts';
import { BLOCK, type PeriodMap } from '../../analysis/steady/period-map.ts';
import type { Flow } from '../../engine/f64/flow.ts';
import type { Parameters } from '../../model/system.ts';

/** A ring's stepper is of lower order, and its steps cost more. */
const TOLERANCE = { ode: 1e-12, ring: 1e-7 };
const STEPS_BETWEEN_QR = 12;
/** How many e-folds a tangent may grow or shrink before it must be rescaled. */
const RANGE = 100;
/** A row below e to this power has too few digits left, and is given as zero. */
const UNDERFLOW = -650;

/**
 * With `closing`, the last tangents are sheared so that the flow at the end maps to the flow at the start. An orbit
 * that misses by ε would otherwise split a double multiplier 1 by √ε.
 */
export function periodMap(flow: Flow, parameters: Parameters, time: number, closing: boolean): PeriodMap {
  return (start, period, tangents, { size, indices, conserved }) => {
    const product = new TriangularProduct(tangents.length);
    const end = time + period;
    let excursion = 0;
    flow.reset(parameters, start, time, TOLERANCE[flow.system.model.ring ? 'ring' : 'ode']);
    flow.tangents = tangents;
    const firstRate = flow.rate;
    for (let steps = 1; flow.time < end; steps++) {
      if (!flow.advance(end)) return null;
      if (steps % STEPS_BETWEEN_QR !== 0 && flow.time < end) continue;
      excursion = Math.max(excursion, largest(difference(flow.state, start)));
      // A Krylov space needs only the images. Left alone they fall into the slow directions, which allow longer steps.
      const isGraded = indices.length - conserved.length <= BLOCK;
      if (tangents.length === 0 || (!isGraded && flow.time < end && flow.tangents.every(isInRange))) continue;
      const lastRate = closing && flow.time === end ? flow.rate : null;
      const basis: Float64Array[] = [];
      const columns = flow.tangents.map((tangent) => {
        const unit = new Float64Array(size);
        for (const i of indices) unit[i] = tangent[i]!;
        if (lastRate) addScaled(unit, dot(unit, lastRate) / dot(lastRate, lastRate), difference(firstRate, lastRate));
        const column = orthonormalise(unit, [...conserved, ...basis]).subarray(conserved.length);
        basis.push(unit);
        return column;
      });
      product.multiplyBy(columns);
      flow.tangents = basis;
    }
    const { state, rate } = flow;
    const stretch = product.matrix();
    return Number.isFinite(largest(state) + largest(stretch))
      ? { state, rate, basis: flow.tangents, stretch, excursion }
      : null;
  };
}

function isInRange(tangent: Float64Array): boolean {
  return Math.abs(Math.log(largest(tangent))) < RANGE;
}

class TriangularProduct {
  private readonly rows: Float64Array[];
  private readonly logs: Float64Array;

  constructor(n: number) {
    this.logs = new Float64Array(n);
    this.rows = Array.from({ length: n }, (_, i) => this.logs.map((_, j) => Number(i === j)));
  }

  /** From the left, by the upper triangular matrix with these columns. */
  multiplyBy(columns: readonly Float64Array[]): void {
    const { rows, logs } = this;
    for (let i = 0; i < rows.length; i++) {
      const sizes = logs.map((log, k) => (k < i ? -Infinity : log + Math.log(Math.abs(columns[k]![i]!))));
      const top = Math.max(...sizes);
      if (top === -Infinity) {
        logs[i] = top;
        continue;
      }
      const row = new Float64Array(rows.length);
      for (let k = i; k < rows.length; k++)
        addScaled(row, Math.sign(columns[k]![i]!) * Math.exp(sizes[k]! - top), rows[k]!);
      logs[i] = top + Math.log(orthonormalise(row, [])[0]!);
      rows[i] = row;
    }
  }

  matrix(): Matrix {
    const factors = this.logs.map((log) => (log < UNDERFLOW ? 0 : Math.exp(log)));
    return Float64Array.from(this.rows.flatMap((row, i) => [...row.map((entry) => entry * factors[i]!)]));
  }
}
