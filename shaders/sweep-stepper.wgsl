// The stepper for a thread that owns a whole ring. That is too much for private memory, so vectors and stages
// are tables in a scratch buffer, interleaved so that neighbouring threads touch neighbouring words.

// The vectors are in one of two sets of tables and their trials in the other; accepting a step swaps them.
var<private> currentSet: u32;
var<private> scratchStart: u32;

fn scratchIndex(table: u32, node: u32) -> u32 {
  return scratchStart + (table * NODES + node) * (COLUMNS * GROUP);
}

fn tableAt(table: u32, node: u32) -> Fields { return readScratch(scratchIndex(table, node)); }
fn setTable(table: u32, node: u32, values: Fields) { writeScratch(scratchIndex(table, node), values); }

fn vectorTable(k: u32) -> u32 { return STAGE_TABLES + 2u * k + currentSet; }
fn trialTable(k: u32) -> u32 { return STAGE_TABLES + 2u * k + 1u - currentSet; }
fn vectorAt(k: u32, node: u32) -> Fields { return tableAt(vectorTable(k), node); }
fn setVector(k: u32, node: u32, values: Fields) { setTable(vectorTable(k), node, values); }
fn profile(node: u32, i: u32) -> f32 { return bound.$.slots[slot].profiles[node * PROFILES + i]; }

fn loadMember(tangents: u32) {
  scratchStart = place / GROUP * ((STAGE_TABLES + 2u * VECTORS) * NODES * COLUMNS * GROUP) + place % GROUP;
  for (var k = 0u; k <= tangents; k++) {
    for (var node = 0u; node < NODES; node++) { setVector(k, node, savedVector(k, node)); }
  }
}

fn storeMember(tangents: u32) {
  for (var k = 0u; k <= tangents; k++) {
    for (var node = 0u; node < NODES; node++) { saveVector(k, node, vectorAt(k, node)); }
  }
}

// A window that slides along as `stateAround` is called for one node after another.
var<private> shownState: Window;

fn showState() {
  for (var i = 0u; i < 2u * REACH; i++) {
    shownState = slidForward(shownState, vectorAt(0u, (NODES - REACH + i) % NODES));
  }
}

fn stateAround(node: u32) -> Window {
  shownState = slidForward(shownState, vectorAt(0u, ahead(node, REACH)));
  return shownState;
}

fn stepVector(k: u32, h: f32, isTangent: bool) -> vec3f {
  var sweep: Sweep;
  EACH_PASS
  return sweep.errors;
}

fn acceptStep(tangents: u32) {
  currentSet = 1u - currentSet;
}

// What a pass hands to the next, which goes the other way. A sum is L or R of diffusion.wgsl.
struct Sweep {
  // The sum that the next pass carries, and r, where this one ended.
  opposite: Fields,
  r: Fields,
  errors: vec3f,
}

// Turns a sum over one lap into the endless one.
var<private> laps: Fields;

fn prepareSolve() {
  laps = over(everyField(1.0), everyField(1.0) - power(implicit.rho, NODES));
}

// A sweep starts from nothing, so its first sums lack what comes round from the end of the ring. This adds that
// for as far as it matters, and gathers the opposite sum on the way. `missed` is what the first difference lacked.
fn closeSweep(table: u32, forward: bool, missed: Fields, lastSum: Fields) -> Fields {
  let lacking = times(laps, missed + times(implicit.rho, lastSum));
  var node = select(NODES - 1u - REACH, 0u, forward);
  var weight = everyField(1.0);
  var weighted = missed;
  var previous = Fields();
  for (var i = 0u; i < min(implicit.terms, NODES); i++) {
    let sum = tableAt(table, node);
    setTable(table, node, sum + times(weight, lacking));
    weighted += times(weight, sum - times(implicit.rho, previous));
    previous = sum;
    weight = flushed(times(weight, implicit.rho), everyField(FLUSH));
    node = select(behind(node, 1u), ahead(node, 1u), forward);
  }
  return -1.0 * times(laps, weighted);
}
