// The papers' method for the taxis model, as one would first write it for a GPU: a thread a member, classical
// RK4 with a fixed step, and Benettin's tangents. A node's R, N and V are one vec3f.

// Tables of one vector for each node: the state and its tangents, two stages of each, and their running sums.
const VECTORS = 1u + TANGENTS;
const CURRENT = 0u;
const STAGE_A = VECTORS;
const STAGE_B = 2u * VECTORS;
const SUMS = 3u * VECTORS;

const SLOPE = 0.5 * f32(NODES);
const DIFFUSION = vec3f(0.005, 0.05, 0.0001) * f32(NODES * NODES);
const DT = 1.0 / f32(STEPS_PER_UNIT);

var<private> member: u32;
var<private> kappa: f32;

fn place(table: u32, node: u32) -> u32 { return (table * NODES + node) * 3u * MEMBERS + member; }

fn read(table: u32, node: u32) -> vec3f {
  let at = place(table, node);
  return vec3f(bound.$.tables[at], bound.$.tables[at + MEMBERS], bound.$.tables[at + 2u * MEMBERS]);
}

fn write(table: u32, node: u32, values: vec3f) {
  let at = place(table, node);
  bound.$.tables[at] = values.x;
  bound.$.tables[at + MEMBERS] = values.y;
  bound.$.tables[at + 2u * MEMBERS] = values.z;
}

// The stencil slides along in registers, so that each value is read once.
struct Stencil { left: vec3f, here: vec3f, right: vec3f }

fn beforeFirst(table: u32) -> Stencil { return Stencil(vec3f(), read(table, NODES - 1u), read(table, 0u)); }

fn movedTo(s: Stencil, table: u32, node: u32) -> Stencil {
  return Stencil(s.here, s.right, read(table, select(node + 1u, 0u, node + 1u == NODES)));
}

fn linearRates(s: Stencil) -> vec3f {
  return DIFFUSION * (s.left - 2.0 * s.here + s.right) + vec3f(0.0, 0.0, kappa * SLOPE * (s.right.x - s.left.x));
}

fn stateRates(u: Stencil) -> vec3f {
  let flux = u.right.y * u.right.z - u.left.y * u.left.z;
  return linearRates(u) + vec3f(u.here.x * (1.0 - u.here.x - u.here.y), -SLOPE * flux, 0.0);
}

fn tangentRates(u: Stencil, v: Stencil) -> vec3f {
  let growth = v.here.x * (1.0 - 2.0 * u.here.x - u.here.y) - u.here.x * v.here.y;
  let flux = dot(v.right.yz, u.right.zy) - dot(v.left.yz, u.left.zy);
  return linearRates(v) + vec3f(growth, -SLOPE * flux, 0.0);
}

fn finishNode(stage: u32, k: u32, node: u32, here: vec3f, rates: vec3f) {
  if (stage == 0u) {
    write(SUMS + k, node, rates);
    write(STAGE_A + k, node, here + 0.5 * DT * rates);
  } else if (stage == 3u) {
    write(CURRENT + k, node, read(CURRENT + k, node) + DT / 6.0 * (read(SUMS + k, node) + rates));
  } else {
    write(SUMS + k, node, read(SUMS + k, node) + 2.0 * rates);
    write(select(STAGE_A, STAGE_B, stage == 1u) + k, node, read(CURRENT + k, node) + 0.5 * f32(stage) * DT * rates);
  }
}

fn runStage(stage: u32, source: u32, tangents: u32) {
  var u = beforeFirst(source);
  for (var node = 0u; node < NODES; node++) {
    u = movedTo(u, source, node);
    finishNode(stage, 0u, node, u.here, stateRates(u));
  }
  for (var k = 1u; k <= tangents; k++) {
    u = beforeFirst(source);
    var v = beforeFirst(source + k);
    for (var node = 0u; node < NODES; node++) {
      u = movedTo(u, source, node);
      v = movedTo(v, source + k, node);
      finishNode(stage, k, node, v.here, tangentRates(u, v));
    }
  }
}

fn inner(a: u32, b: u32) -> f32 {
  var sum = 0.0;
  for (var node = 0u; node < NODES; node++) { sum += dot(read(a, node), read(b, node)); }
  return sum;
}

fn orthonormalise(k: u32) {
  var total = vec3f();
  for (var node = 0u; node < NODES; node++) { total += read(k, node); }
  let conserved = vec3f(0.0, total.yz) / f32(NODES);
  for (var node = 0u; node < NODES; node++) { write(k, node, read(k, node) - conserved); }
  for (var earlier = 1u; earlier < k; earlier++) {
    let along = inner(k, earlier);
    for (var node = 0u; node < NODES; node++) { write(k, node, read(k, node) - along * read(earlier, node)); }
  }
  let norm = sqrt(inner(k, k));
  for (var node = 0u; node < NODES; node++) { write(k, node, read(k, node) / norm); }
  bound.$.members[member].stretches[k - 1u] += log(norm);
}

// One unit of time.
@compute @workgroup_size(GROUP)
fn main(@builtin(global_invocation_id) id: vec3u) {
  member = id.x;
  if (member >= MEMBERS) { return; }
  kappa = bound.$.members[member].kappa;
  let tangents = bound.$.tangents;
  for (var i = 0u; i < STEPS_PER_UNIT; i++) {
    runStage(0u, CURRENT, tangents);
    runStage(1u, STAGE_A, tangents);
    runStage(2u, STAGE_B, tangents);
    runStage(3u, STAGE_A, tangents);
  }
  for (var k = 1u; k <= tangents; k++) { orthonormalise(k); }
}
