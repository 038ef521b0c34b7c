// What both layouts need to solve U - a·(U[-1] - 2U + U[+1]) = r on a ring. With ρ the small root of
// a(1 - ρ)² = ρ,
//
//     U - r = -ρ/(1 + ρ)·(L + R),    L = (r - r[-1]) + ρ·L[-1],    R = (r - r[+1]) + ρ·R[+1].
//
// Only differences of r enter, so rounding cannot make a uniform state or a total drift.

// Terms of L and R are dropped once ρⁿ is below 2 to the minus this.
const SOLVE_BITS = 23.0;

struct Implicit {
  a: Fields,
  rho: Fields,
  // ρ/(1 + ρ)
  gain: Fields,
  // How many terms matter, in the field that needs most.
  terms: u32,
}

var<private> implicit: Implicit;

fn prepareDiffusion(h: f32) {
  let one = everyField(1.0);
  let a = GAMMA * h * diffusions();
  let rho = over(2.0 * a, one + 2.0 * a + roots(one + 4.0 * a));
  let decay = -log2(clamp(largest(sizes(rho)), FLUSH, 0.9999));
  let terms = u32(max(1.0, ceil(SOLVE_BITS / decay)));
  implicit = Implicit(a, rho, over(rho, one + rho), terms);
  prepareSolve();
}

// By squaring. It goes to zero short of the denormals.
fn power(base: Fields, exponent: u32) -> Fields {
  var result = everyField(1.0);
  var square = base;
  for (var bits = exponent; bits > 0u; bits >>= 1u) {
    result = flushed(chosen(result, times(result, square), (bits & 1u) != 0u), everyField(FLUSH));
    square = flushed(times(square, square), everyField(FLUSH));
  }
  return result;
}

// As two first differences, each of which is exact for smooth data.
fn secondDifference(window: Window) -> Fields {
  const SIDE = min(1u, REACH);
  return (window[REACH + SIDE] - window[REACH]) + (window[REACH - SIDE] - window[REACH]);
}

fn flushed(values: Fields, limits: Fields) -> Fields {
  return times(values, atLeast(sizes(values), limits));
}
