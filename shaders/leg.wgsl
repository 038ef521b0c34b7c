// Takes one leg some rounds further. All threads of a member run this alike; the layout says how many there are.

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
  if (agreed(progress.steps == 0u)) {
    beginLeg(seat.tangents);
  } else if (leads()) {
    gauges = bound.$.slots[slot].gauges;
    finders = bound.$.slots[slot].finders;
  }

  var rounds = 0u;
  while (rounds < seat.rounds && agreed(progress.ending == RUNNING)) {
    runRound(seat.tangents);
    rounds++;
  }

  storeMember(seat.tangents);
  if (leads()) {
    bound.$.slots[slot].progress = progress;
    bound.$.slots[slot].gauges = gauges;
    bound.$.slots[slot].finders = finders;
    bound.$.reports[place] = Report(progress.ending, rounds);
  }
}

fn beginLeg(tangents: u32) {
  progress.step = settings.firstStep;
  progress.previousError = 1.0;
  setClocks();
  let readings = measure();
  if (leads()) {
    tallyGauges(readings, 0.0);
    openBlock(tangents);
    for (var i = 0u; i < SIGNALS; i++) { finders[i] = freshFinder(); }
  }
}

fn runRound(tangents: u32) {
  let start = progress.now;
  for (var attempt = 0u; attempt < ROUND; attempt++) {
    let ticks = proposeStep();
    if (agreed(ticks == 0u)) { break; }
    setClocks();
    let h = f32(ticks) * settings.tick;
    if (agreed(judgeStep(ticks, tryStep(h, tangents)))) {
      acceptStep(tangents);
      setClocks();
      observe(ticks);
    }
  }
  orthonormalise(tangents, f32(progress.now - start) / f32(TICKS));
  if (progress.ending == RUNNING && progress.now == TICKS) { endBlock(tangents); }
}

fn observe(ticks: u32) {
  let readings = measure();
  if (leads()) {
    notePeaks(readings, ticks);
    tallyGauges(readings, f32(ticks) / f32(TICKS));
  }
  let magnitude = readings[MAGNITUDE];
  if (!isFinite(magnitude) || magnitude > settings.ceiling) { progress.ending = OVERFLOW; }
}

fn endBlock(tangents: u32) {
  if (leads()) { closeBlock(); }
  progress.now = 0u;
  progress.block++;
  if (progress.block == BLOCKS) {
    progress.ending = FINISHED;
  } else if (leads()) {
    openBlock(tangents);
  }
}
