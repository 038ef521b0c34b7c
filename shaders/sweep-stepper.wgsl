// The stepper for a thread that owns a whole ring. That is too much for private memory, so vectors and stages
// are tables in a scratch buffer, interleaved so that neighbouring threads touch neighbouring words.

// The vectors are in one of two sets of tables and their trials in the other; accepting a step swaps them.
var<private> currentSet: u32;
var<private> scratchStart: u32;

fn scratchIndex(table: u32, node: u32) -> u32 {
  return scratchStart + (table * NODES + node) * (FIELDS * GROUP);
}

fn tableAt(table: u32, node: u32) -> Fields { return readScratch(scratchIndex(table, node)); }
fn setTable(table: u32, node: u32, values: Fields) { writeScratch(scratchIndex(table, node), values); }

fn vectorTable(k: u32) -> u32 { return STAGE_TABLES + 2u * k + currentSet; }
fn trialTable(k: u32) -> u32 { return STAGE_TABLES + 2u * k + 1u - currentSet; }
fn vectorAt(k: u32, node: u32) -> Fields { return tableAt(vectorTable(k), node); }
fn setVector(k: u32, node: u32, values: Fields) { setTable(vectorTable(k), node, values); }
fn profile(node: u32, i: u32) -> f32 { return bound.$.slots[slot].profiles[node * PROFILES + i]; }

fn loadMember(tangents: u32) {
  scratchStart = place / GROUP * ((STAGE_TABLES + 2u * VECTORS) * NODES * FIELDS * GROUP) + place % GROUP;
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

// What a pass hands to the next, which goes the other way. L and R are those of diffusion.wgsl.
struct Sweep {
  // The n-th stored sum lacks ρⁿ times this, for the part of the ring that came after it.
  lacking: Fields,
  // The opposite sum, and r, where the pass ended.
  opposite: Fields,
  r: Fields,
  errors: vec3f,
}
