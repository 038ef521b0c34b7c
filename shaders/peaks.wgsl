// Returns and spikes. A peak counts once its signal has risen to it and fallen from it by the prominence.
// Finder 0 follows the first signature, and the others the watched signals.

var<LEADER_SPACE> finders: array<Finder, SIGNALS>;

fn noteRise(i: u32, value: f32) {
  if (finders[i].rising != 0u) { return; }
  finders[i].extreme = min(finders[i].extreme, value);
  if (value > finders[i].extreme + settings.prominences[i]) {
    finders[i].rising = 1u;
    finders[i].extreme = -HUGE;
  }
}

fn offerPeak(i: u32, height: f32, peak: Peak) {
  if (finders[i].rising != 0u && height > finders[i].extreme) {
    finders[i].extreme = height;
    finders[i].candidate = peak;
  }
}

// Whether the candidate has just proved to be a peak.
fn noteFall(i: u32, value: f32) -> bool {
  if (finders[i].rising == 0u || value >= finders[i].extreme - settings.prominences[i]) { return false; }
  finders[i].rising = 0u;
  finders[i].extreme = value;
  finders[i].found++;
  return true;
}

// The cubic with values a, b and slopes da, db at 0 and 1.
fn hermite(a: vec3f, da: vec3f, b: vec3f, db: vec3f, at: f32) -> vec3f {
  let rise = b - a;
  return a + at * (da + at * (3.0 * rise - 2.0 * da - db + at * (da + db - 2.0 * rise)));
}

// Where that cubic peaks, given da > 0 >= db.
fn hermitePeak(a: f32, da: f32, b: f32, db: f32) -> f32 {
  let rise = b - a;
  let p = 3.0 * (da + db - 2.0 * rise);
  let q = 3.0 * rise - 2.0 * da - db;
  return da / max(da, sqrt(max(0.0, q * q - p * da)) - q);
}

fn noteReturn(readings: Readings, ticks: u32) {
  let h = f32(ticks) * settings.tick;
  let a = vec3f(gauges[SIGNATURE.x].reading, gauges[SIGNATURE.y].reading, gauges[SIGNATURE.z].reading);
  let da = h * vec3f(gauges[GAUGES].reading, gauges[GAUGES + 1u].reading, gauges[GAUGES + 2u].reading);
  let b = vec3f(readings[SIGNATURE.x], readings[SIGNATURE.y], readings[SIGNATURE.z]);
  let db = h * vec3f(readings[GAUGES], readings[GAUGES + 1u], readings[GAUGES + 2u]);
  noteRise(0u, b.x);
  if (da.x > 0.0 && db.x <= 0.0) {
    let at = hermitePeak(a.x, da.x, b.x, db.x);
    let top = hermite(a, da, b, db, at);
    let moment = Moment(progress.block, progress.now - min(ticks, u32((1.0 - at) * f32(ticks))));
    offerPeak(0u, top.x, Peak(moment, array(top.x, top.y, top.z)));
  }
  if (noteFall(0u, b.x)) {
    bound.$.slots[slot].returns[(finders[0].found - 1u) % MAX_RETURNS] = finders[0].candidate;
  }
}

fn noteSpike(i: u32, value: f32) {
  noteRise(i, value);
  offerPeak(i, value, Peak(Moment(progress.block, progress.now), array<f32, 3>()));
  if (noteFall(i, value)) {
    let row = (i - 1u) * MAX_SPIKES + (finders[i].found - 1u) % MAX_SPIKES;
    bound.$.slots[slot].spikes[row] = finders[i].candidate.moment;
  }
}

// After an accepted step, while `gauges` still holds the readings from before it.
fn notePeaks(readings: Readings, ticks: u32) {
  noteReturn(readings, ticks);
  NOTE_EACH_SPIKE
}
