// The solve of diffusion.wgsl with a thread a node. L and R are geometric sums of differences, cut off where
// ρⁿ is lost in rounding. Their n terms are taken as √n runs of √n: each thread sums the runs that begin at its
// node, and then gathers the others' runs. That is two barriers, and it yields the neighbours' U as well.

struct Runs {
  length: u32,
  // The weight of the first run, and of each beside the one before.
  weight: Fields,
  ratio: Fields,
}

var<private> runs: Runs;

// Runs as long as the ring make whole laps, for which the first weight is exact however slowly the terms fall.
fn prepareSolve() {
  let length = min(u32(ceil(sqrt(f32(implicit.terms)))), NODES);
  let ratio = power(implicit.rho, length);
  runs = Runs(length, over(everyField(1.0), everyField(1.0) - power(ratio, length)), ratio);
}

fn implicitStage(r: Fields) -> Stage {
  let run = runs.length;
  let sheet = post(r);
  workgroupBarrier();
  let given = windowOn(sheet);
  var left = Fields();
  var right = Fields();
  var farLeft = posted(sheet, behind(ownNode, run));
  var farRight = posted(sheet, ahead(ownNode, run));
  for (var distance = run; distance > 0u; distance--) {
    let nearLeft = posted(sheet, behind(ownNode, distance - 1u));
    let nearRight = posted(sheet, ahead(ownNode, distance - 1u));
    left = (nearLeft - farLeft) + times(implicit.rho, left);
    right = (nearRight - farRight) + times(implicit.rho, right);
    farLeft = nearLeft;
    farRight = nearRight;
  }

  let leftSheet = post(left);
  let rightSheet = post(right);
  workgroupBarrier();
  // L is gathered for the window's first node and R for its last, from where both recur stably across it.
  var leftNode = behind(ownNode, REACH);
  var rightNode = ahead(ownNode, REACH);
  var weight = runs.weight;
  left = Fields();
  right = Fields();
  for (var i = 0u; i < run; i++) {
    left += times(weight, posted(leftSheet, leftNode));
    right += times(weight, posted(rightSheet, rightNode));
    weight = times(weight, runs.ratio);
    leftNode = behind(leftNode, run);
    rightNode = ahead(rightNode, run);
  }

  const LAST = 2u * REACH;
  var lefts: Window;
  var rights: Window;
  lefts[0] = left;
  rights[LAST] = right;
  for (var i = 1u; i <= LAST; i++) {
    let j = LAST - i;
    lefts[i] = (given[i] - given[i - 1u]) + times(implicit.rho, lefts[i - 1u]);
    rights[j] = (given[j] - given[j + 1u]) + times(implicit.rho, rights[j + 1u]);
  }
  var window: Window;
  for (var i = 0u; i <= LAST; i++) { window[i] = given[i] - times(implicit.gain, lefts[i] + rights[i]); }
  return Stage(window, -1.0 * times(implicit.gain, lefts[REACH] + rights[REACH]));
}
