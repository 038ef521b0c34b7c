// One stage in one walk round the ring; there is a copy for each stage. Memory traffic is the cost here, so a
// pass does three things. At its head it runs the second sweep of this stage's solve. REACH nodes behind, where
// the window is complete, it evaluates the stage and runs the first sweep of the next stage's solve.
// Passes go in alternate directions.

fn PASS(k: u32, h: f32, isTangent: bool, before: Sweep) -> Sweep {
  var head = select(NODES - 1u, NODES - REACH, FORWARD);
  var window: Window;
  var changes: Window;
  var states: Window;
  // What was read at the head, on its way to the centre.
  DECLARE_QUEUES

  var storedIndex = NODES - 1u;
  var secondSum = before.opposite;
  var lastR = before.r;

  // The next r at the far end is not known yet. The old vector stands in, and is corrected for below.
  let standIn = vectorAt(k, select(NODES - REACH, NODES - 1u, FORWARD));
  var lastNext = standIn;
  var firstSum = Fields();
  var weighted = Fields();
  var weight = everyField(1.0);
  var errors = vec3f();

  for (var i = 0u; i < NODES + 2u * REACH; i++) {
    READ_AT_HEAD
    var change = Fields();
    if (SOLVES) {
      let stored = tableAt(STORED_SUMS, head) + times(rhoToThe(storedIndex), before.lacking);
      secondSum += r - lastR;
      change = -1.0 * times(implicit.gain, stored + secondSum);
      secondSum = times(implicit.rho, secondSum);
      lastR = r;
      storedIndex = behind(storedIndex, 1u);
    }
    window = SLID(window, r + change);
    changes = SLID(changes, change);
    if (isTangent) {
      states = SLID(states, tableAt(STAGE_STATES, head));
    } else if (!IS_FIRST) {
      setTable(STAGE_STATES, head, r + change);
    }

    if (i >= 2u * REACH) {
      let node = select(ahead(head, REACH), behind(head, REACH), FORWARD);
      var E: Fields;
      if (isTangent) {
        E = h * tangentRates(jacobianAt(states, node, STAGE_TIME * h), window, node);
      } else {
        E = h * stateRates(window, node, STAGE_TIME * h);
      }
      var W = changes[REACH];
      if (IS_FIRST) { W = times(implicit.a, secondDifference(window)); }
      SUMS_AT_CENTRE
      if (IS_LAST) {
        setTable(trialTable(k), node, flushedTrial(next, isTangent));
        errors += errorTerms(next, miss, isTangent);
      } else if (DIFFUSES) {
        let difference = next - lastNext;
        lastNext = next;
        firstSum = difference + times(implicit.rho, firstSum);
        setTable(NEW_SUMS, node, firstSum);
        weighted += times(weight, difference);
        weight = flushed(times(weight, implicit.rho), everyField(FLUSH));
      }
    }
    head = select(behind(head, 1u), ahead(head, 1u), FORWARD);
  }

  let missed = standIn - lastNext;
  let laps = closure(NODES);
  let lacking = times(laps, missed + times(implicit.rho, firstSum));
  return Sweep(lacking, -1.0 * times(laps, weighted + missed), lastNext, errors);
}
