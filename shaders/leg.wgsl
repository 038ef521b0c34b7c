// Takes one leg some rounds further. All threads of a member run this alike; the layout says how many there are.
// `leads()` is true in one of them, which keeps the records.

var<private> slot: u32;
var<private> settings: Settings;
var<private> scalars: array<f32, SCALARS>;

fn advance(place: u32) {
  let seat = bound.$.seats[place];
  if (seat.rounds == 0u) { return; }
  slot = seat.slot;
  settings = bound.$.slots[slot].settings;
  scalars = bound.$.slots[slot].scalars;
  progress = bound.$.slots[slot].progress;
  loadMember(seat.tangents);
  if (leads()) { loadRecords(progress.steps == 0u, seat.tangents); }

  var rounds = 0u;
  while (rounds < seat.rounds && agreed(progress.ending == RUNNING)) {
    runRound(seat.tangents);
    rounds++;
  }

  storeMember(seat.tangents);
  if (leads()) {
    storeRecords();
    bound.$.reports[place] = Report(progress.ending, rounds);
  }
}

fn loadRecords(isNew: bool, tangents: u32) {
  for (var i = 0u; i < READINGS; i++) {
    gauges[i] = bound.$.slots[slot].gauges[i];
    if (isNew) { gauges[i] = Gauge(0.0, 0.0, HUGE, -HUGE); }
  }
  for (var i = 0u; i < SIGNALS; i++) {
    finders[i] = bound.$.slots[slot].finders[i];
    if (isNew) { finders[i] = Finder(0u, HUGE, 0u, Peak()); }
  }
  for (var i = 0u; isNew && i < BLOCKS * tangents; i++) { bound.$.slots[slot].stretches[i] = vec2f(); }
}

fn storeRecords() {
  bound.$.slots[slot].progress = progress;
  for (var i = 0u; i < READINGS; i++) { bound.$.slots[slot].gauges[i] = gauges[i]; }
  for (var i = 0u; i < SIGNALS; i++) { bound.$.slots[slot].finders[i] = finders[i]; }
}

// A new leg begins with an attempt 0, which only measures: a second copy of that code would be slow to compile.
fn runRound(tangents: u32) {
  let start = progress.now;
  setClocks();
  for (var attempt = u32(agreed(progress.steps > 0u)); attempt <= ROUND; attempt++) {
    var ticks = 0u;
    if (attempt > 0u) {
      ticks = proposeStep();
      if (agreed(ticks == 0u)) { break; }
      let error = tryStep(f32(ticks) * settings.tick, tangents);
      if (!agreed(judgeStep(ticks, error))) { continue; }
      acceptStep(tangents);
      setClocks();
    }
    observe(ticks);
  }
  orthonormalise(tangents, f32(progress.now - start) / f32(TICKS));
  if (progress.ending == RUNNING && progress.now == TICKS) {
    if (leads()) { closeBlock(); }
    progress.now = 0u;
    progress.block++;
    if (progress.block == BLOCKS) { progress.ending = FINISHED; }
  }
}

fn observe(ticks: u32) {
  let readings = measure();
  if (leads()) {
    if (ticks > 0u) { notePeaks(readings, ticks); }
    tallyGauges(readings, f32(ticks) / f32(TICKS));
  }
  let magnitude = readings[MAGNITUDE];
  if (ticks > 0u && (!isFinite(magnitude) || magnitude > settings.ceiling)) { progress.ending = OVERFLOW; }
}
