// A leg's clock and its choice of step. Both are counted in ticks. The controller is that of step-control.ts.

var<private> progress: Progress;
var<private> clocks: array<f32, CLOCKS>;

fn setClocks() {
  for (var j = 0u; j < CLOCKS; j++) {
    let start = bound.$.slots[slot].clockStarts[progress.block * CLOCKS + j];
    clocks[j] = start + clockRates()[j] * (f32(progress.now) * settings.tick);
  }
}

// Zero at the end of a block or of the leg.
fn proposeStep() -> u32 {
  let left = select(0u, TICKS - progress.now, progress.ending == RUNNING);
  let wanted = u32(clamp(progress.step, 1.0, f32(TICKS)));
  // Two even steps rather than a full one and a sliver.
  return select(min(wanted, (left + 1u) / 2u), left, wanted >= left);
}

// What a node adds to a vector's error e: e·e, e·δ and δ·δ for a tangent δ, and for the state its relative e·e.
fn errorTerms(trial: Fields, miss: Fields, isTangent: bool) -> vec3f {
  if (isTangent) { return vec3f(inner(miss, miss), inner(miss, trial), inner(trial, trial)); }
  let relative = over(miss, times(sizes(trial), relativeFields()) + times(errorFloors(), floorShares()));
  return vec3f(inner(relative, relative), 0.0, 0.0);
}

fn flushedTrial(trial: Fields, isTangent: bool) -> Fields {
  if (isTangent) { return flushed(trial, everyField(FLUSH)); }
  return flushed(trial, FLUSH * errorFloors());
}

// Steps the state and then each tangent. Gives the worst squared error, relative to its tolerance.
fn tryStep(h: f32, tangents: u32) -> f32 {
  if (DIFFUSES) { prepareDiffusion(h); }
  var sums: Parts;
  if (STATE_STEPS_APART) { sums[0] = stepVector(0u, h, false).x; }
  for (var k = u32(STATE_STEPS_APART); k <= tangents; k++) {
    let terms = stepVector(k, h, STATE_STEPS_APART || k > 0u);
    sums[3u * k] = terms.x;
    sums[3u * k + 1u] = terms.y;
    sums[3u * k + 2u] = terms.z;
  }
  reduce(&sums, select(3u + 3u * tangents, 1u, tangents == 0u), PARTS);

  // Sizes are compared by their bits, among which NaN is the largest.
  var worst = sizeBits(sums[0] / (f32(NODES * FIELDS) * settings.tolerance * settings.tolerance));
  for (var k = 1u; k <= tangents; k++) {
    let size = sums[3u * k + 2u];
    let stretching = sums[3u * k + 1u] / size;
    let error = stretching * stretching + sums[3u * k] / (size * SIDEWAYS * SIDEWAYS);
    worst = max(worst, sizeBits(error / (settings.tangentTolerance * settings.tangentTolerance)));
  }
  return bitcast<f32>(min(worst, sizeBits(HUGE)));
}

fn stepFactor(error: f32) -> f32 {
  let quarter = sqrt(sqrt(sqrt(max(error, LEAST_ERROR))));
  if (error > 1.0) { return max(MOST_SHRINKAGE, SAFETY / quarter); }
  let root = sqrt(sqrt(quarter));
  let factor = sqrt(SAFETY) * progress.previousError / (root * root * root);
  progress.previousError = root;
  return min(MOST_GROWTH, factor);
}

// Whether the step is accepted.
fn judgeStep(ticks: u32, error: f32) -> bool {
  let accepted = error <= 1.0;
  let factor = stepFactor(error);
  progress.steps++;
  if (accepted) { progress.now += ticks; } else { progress.rejected++; }
  // A step cut short by the end of the block says little about a full one.
  let wasCut = accepted && f32(ticks) + 1.0 < progress.step;
  progress.step = select(min(f32(ticks) * factor, settings.maxStep), progress.step * min(1.0, factor), wasCut);
  if (!accepted && ticks == 1u) {
    progress.ending = STALLED;
  } else if (progress.steps >= settings.maxSteps) {
    progress.ending = EXHAUSTED;
  }
  return accepted;
}
