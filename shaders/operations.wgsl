// The operations of operations.ts where WGSL's own leave the result open or allow it to be coarse.

const HUGE = 3e38f;
const HALF_PI = 1.5707963267948966f;
const INFINITY_BITS = 0x7f800000u;

// A compiler may assume that no float is NaN or infinite, so these are made and recognised as integers.
fn sizeBits(x: f32) -> u32 { return bitcast<u32>(x) & 0x7fffffffu; }
fn isFinite(x: f32) -> bool { return sizeBits(x) < INFINITY_BITS; }
fn replacedIf(condition: bool, x: f32, bits: u32) -> f32 { return bitcast<f32>(select(bitcast<u32>(x), bits, condition)); }
fn undefinedIf(condition: bool, x: f32) -> f32 { return replacedIf(condition, x, 0x7fc00000u); }
fn isUndefined(x: f32) -> bool { return sizeBits(x) > INFINITY_BITS; }

// Chosen by bits, so that a NaN in the branch not taken cannot leak.
fn op_select(a: f32, b: f32, c: f32) -> f32 { return replacedIf(sizeBits(a) != 0u, c, bitcast<u32>(b)); }
fn op_less(a: f32, b: f32) -> f32 { return f32(a < b && !isUndefined(a) && !isUndefined(b)); }
fn op_equal(a: f32, b: f32) -> f32 { return f32(a == b && !isUndefined(a) && !isUndefined(b)); }
fn op_min(a: f32, b: f32) -> f32 { return undefinedIf(isUndefined(a) || isUndefined(b), min(a, b)); }
fn op_max(a: f32, b: f32) -> f32 { return undefinedIf(isUndefined(a) || isUndefined(b), max(a, b)); }
fn op_sqrt(x: f32) -> f32 { return undefinedIf(x < 0.0, sqrt(x)); }

// Division is not exact, so the floor can be one off.
fn op_mod(a: f32, b: f32) -> f32 {
  let rest = a - b * floor(a / b);
  return rest + select(select(0.0, -b, abs(rest) >= abs(b)), b, rest * sign(b) < 0.0);
}

// Like the CPU engine's, it stops at the largest float and goes to zero short of the denormals.
fn op_exp(x: f32) -> f32 {
  return undefinedIf(isUndefined(x), select(exp(clamp(x, -80.0, 88.7)), 0.0, x < -80.0));
}

fn op_log(x: f32) -> f32 {
  return undefinedIf(x < 0.0 || isUndefined(x), replacedIf(x == 0.0, log(x), 0xff800000u));
}

fn op_pow(a: f32, b: f32) -> f32 {
  let size = op_exp(b * log(select(abs(a), 1.0, a == 0.0)));
  let whole = b == floor(b);
  let odd = whole && b != 2.0 * floor(0.5 * b);
  let ofZero = replacedIf(b < 0.0, 0.0, INFINITY_BITS);
  let power = select(select(size, -size, a < 0.0 && odd), ofZero, a == 0.0);
  return select(undefinedIf(isUndefined(a) || (a < 0.0 && !whole), power), 1.0, b == 0.0);
}

// The binary digits of 1/2π, after 64 zeros.
const TURN_DIGITS = array(0u, 0u, 0x28be60dbu, 0x9391054au, 0x7f09d5f4u, 0x7d4d3770u, 0x36d8a566u, 0x4f10e410u);

// |x| in turns, as a 32-bit fraction (Payne and Hanek 1983). In integers, which no compiler may rearrange.
fn turnOf(x: f32) -> u32 {
  let mantissa = (sizeBits(x) & 0x7fffffu) | 0x800000u;
  let skipped = max(sizeBits(x) >> 23u, 86u) - 86u;
  let words = vec3u(TURN_DIGITS[skipped / 32u], TURN_DIGITS[skipped / 32u + 1u], TURN_DIGITS[skipped / 32u + 2u]);
  let digits = (words.xy << vec2u(skipped % 32u)) | ((words.yz >> vec2u(1u)) >> vec2u(31u - skipped % 32u));
  return mantissa * digits.x + u32(f32(mantissa) * f32(digits.y) * 0x1p-32f);
}

// The built-ins promise only 11 bits, and only within ±π.
fn sineAndCosine(x: f32) -> vec2f {
  let isSmall = abs(x) < 0.5 * HALF_PI;
  let turn = turnOf(x);
  let quadrant = select((turn + 0x20000000u) >> 30u, 0u, isSmall);
  let r = select(f32(bitcast<i32>(turn - (quadrant << 30u))) * (HALF_PI * 0x1p-30f), abs(x), isSmall);
  let z = r * r;
  let sine = r + r * z * (-1.6666654611e-1 + z * (8.3321608736e-3 - z * 1.9515295891e-4));
  let cosine = 1.0 + z * (-0.5 + z * (4.166664568e-2 + z * (-1.388731625e-3 + z * 2.443315712e-5)));
  let turned = select(vec2f(sine, cosine), vec2f(cosine, -sine), (quadrant & 1u) != 0u);
  let both = select(turned, -turned, quadrant >= 2u);
  return vec2f(undefinedIf(!isFinite(x), select(both.x, -both.x, x < 0.0)), undefinedIf(!isFinite(x), both.y));
}

fn op_sin(x: f32) -> f32 { return sineAndCosine(x).x; }
fn op_cos(x: f32) -> f32 { return sineAndCosine(x).y; }

fn op_tan(x: f32) -> f32 {
  let both = sineAndCosine(x);
  return both.x / both.y;
}

// The angle of a point in the first quadrant, with the polynomial of Cephes. The built-in promises 12 bits.
fn angleOf(y: f32, x: f32) -> f32 {
  let ratio = min(x, y) / min(max(x, y), 1e37);
  let isFar = ratio > 0.41421356;
  let t = select(ratio, (ratio - 1.0) / (ratio + 1.0), isFar);
  let z = t * t;
  let near = t + t * z * (-3.33329491539e-1 + z * (1.99777106478e-1 + z * (-1.38776856032e-1 + z * 8.05374449538e-2)));
  let angle = near + select(0.0, 0.5 * HALF_PI, isFar);
  return select(angle, HALF_PI - angle, y > x);
}

fn op_atan(x: f32) -> f32 { return undefinedIf(isUndefined(x), sign(x) * angleOf(abs(x), 1.0)); }

fn op_asin(x: f32) -> f32 {
  return undefinedIf(sizeBits(x) > sizeBits(1.0), sign(x) * angleOf(abs(x), sqrt((1.0 - x) * (1.0 + x))));
}

fn op_acos(x: f32) -> f32 {
  let angle = angleOf(sqrt((1.0 - x) * (1.0 + x)), abs(x));
  return undefinedIf(sizeBits(x) > sizeBits(1.0), select(angle, 2.0 * HALF_PI - angle, x < 0.0));
}

fn op_cosh(x: f32) -> f32 { return 0.5 * op_exp(x) + 0.5 * op_exp(-x); }

// Near zero the two exponentials would cancel.
fn op_sinh(x: f32) -> f32 {
  let z = x * x;
  let series = x + x * z * (1.0 / 6.0 + z * (1.0 / 120.0 + z / 5040.0));
  return op_select(f32(abs(x) < 0.5), series, 0.5 * op_exp(x) - 0.5 * op_exp(-x));
}

fn op_tanh(x: f32) -> f32 {
  let near = clamp(x, -10.0, 10.0);
  return undefinedIf(isUndefined(x), select(op_sinh(near) / op_cosh(near), sign(x), abs(x) >= 10.0));
}
