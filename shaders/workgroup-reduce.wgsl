// Many reductions over the ring at once. The board is filled with a row for each, and the threads share out
// the rows, STRANDS to a row. The order of the sums is fixed, so results repeat bit for bit.

var<workgroup> strands: array<f32, PARTS * STRANDS>;
var<workgroup> totals: array<f32, PARTS>;

fn combined(a: f32, b: f32, isSum: bool) -> f32 {
  return select(max(a, b), a + b, isSum);
}

// Replaces each thread's first `count` parts by their sums over the ring, or from `summed` on by their maxima.
fn reduce(parts: ptr<function, Parts>, count: u32, summed: u32) {
  for (var first = 0u; first < count; first += BOARD_ROWS) {
    let rows = min(BOARD_ROWS, count - first);
    workgroupBarrier();
    for (var row = 0u; row < rows; row++) { board[row * NODES + ownNode] = (*parts)[first + row]; }
    workgroupBarrier();
    for (var task = ownNode; task < rows * STRANDS; task += THREADS) {
      let row = task / STRANDS;
      var value = board[row * NODES + task % STRANDS];
      for (var node = task % STRANDS + STRANDS; node < NODES; node += STRANDS) {
        value = combined(value, board[row * NODES + node], first + row < summed);
      }
      strands[first * STRANDS + task] = value;
    }
  }
  workgroupBarrier();
  for (var row = ownNode; row < count; row += THREADS) {
    var value = strands[row * STRANDS];
    for (var i = 1u; i < STRANDS; i++) { value = combined(value, strands[row * STRANDS + i], row < summed); }
    totals[row] = value;
  }
  workgroupBarrier();
  for (var row = 0u; row < count; row++) { (*parts)[row] = totals[row]; }
}
