// What both layouts need to solve U - a·(U[-1] - 2U + U[+1]) = r on a ring. With ρ the small root of
// a(1 - ρ)² = ρ,
//
//     U - r = -ρ/(1 + ρ)·(L + R),    L = (r - r[-1]) + ρ·L[-1],    R = (r - r[+1]) + ρ·R[+1].
//
// Only differences of r enter, so rounding cannot make a uniform state or a total drift.

struct Implicit {
  a: Fields,
  rho: Fields,
  // ρ/(1 + ρ)
  gain: Fields,
  // log2 |ρ|, and the sign of ρ
  decay: Fields,
  signs: Fields,
}

var<private> implicit: Implicit;

fn prepareDiffusion(h: f32) {
  let one = everyField(1.0);
  let a = GAMMA * h * diffusions();
  let rho = over(2.0 * a, one + 2.0 * a + roots(one + 4.0 * a));
  let decay = binaryLogs(larger(sizes(rho), everyField(FLUSH)));
  implicit = Implicit(a, rho, over(rho, one + rho), decay, 2.0 * atLeast(rho, Fields()) - one);
}

// It goes to zero short of the denormals, so that an empty stretch of the ring stays empty.
fn rhoToThe(n: u32) -> Fields {
  let exponent = f32(n) * implicit.decay;
  let least = everyField(log2(FLUSH) + 1.0);
  let size = times(powersOfTwo(larger(exponent, least)), atLeast(exponent, least));
  let odd = f32(n & 1u);
  return times(size, odd * implicit.signs + everyField(1.0 - odd));
}

// Turns a sum over n nodes into the endless one, if n is a whole number of laps.
fn closure(n: u32) -> Fields {
  return over(everyField(1.0), everyField(1.0) - rhoToThe(n));
}

// As two first differences, each of which is exact for smooth data.
fn secondDifference(window: Window) -> Fields {
  const SIDE = min(1u, REACH);
  return (window[REACH + SIDE] - window[REACH]) + (window[REACH - SIDE] - window[REACH]);
}

fn flushed(values: Fields, limits: Fields) -> Fields {
  return times(values, atLeast(sizes(values), limits));
}
