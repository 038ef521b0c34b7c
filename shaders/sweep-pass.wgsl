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

  var secondSum = before.opposite;
  var lastR = before.r;

  // The next r at the far end is not known yet. The old vector stands in, and is corrected for below.
  let standIn = vectorAt(k, select(NODES - REACH, NODES - 1u, FORWARD));
  var lastNext = standIn;
  var firstSum = Fields();
  var errors = vec3f();

  for (var i = 0u; i < NODES + 2u * REACH; i++) {
    READ_AT_HEAD
    var change = Fields();
    if (SOLVES) {
      secondSum += r - lastR;
      change = -1.0 * times(implicit.gain, tableAt(STORED_SUMS, head) + secondSum);
      secondSum = times(implicit.rho, secondSum);
      lastR = r;
    }
    window = SLID(window, r + change);
    changes = SLID(changes, change);
    if (isTangent) {
      states = SLID(states, tableAt(STAGE_STATES, head));
    } else if (!IS_FIRST) {
      setTable(STAGE_STATES, head, r + change);
    }

    // Until the window is complete this stores nonsense, which the end of the lap overwrites: cheaper than a branch.
    let isComplete = i >= 2u * REACH;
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
      errors = select(vec3f(), errors + errorTerms(next, miss, isTangent), isComplete);
    } else if (DIFFUSES) {
      let counted = chosen(standIn, next, isComplete);
      firstSum = (counted - lastNext) + times(implicit.rho, firstSum);
      lastNext = counted;
      setTable(NEW_SUMS, node, firstSum);
    }
    head = select(behind(head, 1u), ahead(head, 1u), FORWARD);
  }

  if (IS_LAST || !DIFFUSES) { return Sweep(Fields(), Fields(), errors); }
  return Sweep(closeSweep(NEW_SUMS, FORWARD, standIn - lastNext, firstSum), lastNext, errors);
}
