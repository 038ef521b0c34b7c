// Modified Gram-Schmidt, row by row: each tangent is taken out of all later ones at once, so that one
// reduction serves a whole row of dot products.

const LEAST_NORM = 1e-30f;

// `share` is the part of the block that has passed since the last time.
fn orthonormalise(tangents: u32, share: f32) {
  for (var q = 0u; q < CONSERVED && tangents > 0u; q++) { removeConserved(conservedWeights(q), tangents); }
  for (var k = 1u; k <= tangents; k++) {
    var dots: Parts;
    for (var later = k; later <= tangents; later++) {
      var sum = 0.0;
      for (var node = firstNode(); node < NODES; node += THREADS) {
        sum += inner(vectorAt(k, node), vectorAt(later, node));
      }
      dots[later - k] = sum;
    }
    reduce(&dots, tangents - k + 1u, PARTS);

    let norm = max(sqrt(dots[0]), LEAST_NORM);
    for (var node = firstNode(); node < NODES; node += THREADS) {
      setVector(k, node, vectorAt(k, node) * (1.0 / norm));
    }
    for (var later = k + 1u; later <= tangents; later++) {
      let along = dots[later - k] / norm;
      for (var node = firstNode(); node < NODES; node += THREADS) {
        setVector(later, node, vectorAt(later, node) - along * vectorAt(k, node));
      }
    }
    if (leads()) { noteStretch(progress.block * tangents + k - 1u, log(norm), share); }
  }
}

fn removeConserved(weights: Fields, tangents: u32) {
  var dots: Parts;
  for (var k = 1u; k <= tangents; k++) {
    var sum = 0.0;
    for (var node = firstNode(); node < NODES; node += THREADS) { sum += inner(vectorAt(k, node), weights); }
    dots[k - 1u] = sum;
  }
  reduce(&dots, tangents, PARTS);
  for (var k = 1u; k <= tangents; k++) {
    let excess = dots[k - 1u] / f32(NODES) * weights;
    for (var node = firstNode(); node < NODES; node += THREADS) { setVector(k, node, vectorAt(k, node) - excess); }
  }
}

// x is the log stretch since the block began, and y its mean over time.
fn noteStretch(row: u32, growth: f32, share: f32) {
  let before = bound.$.slots[slot].stretches[row];
  bound.$.slots[slot].stretches[row] = before + vec2f(growth, share * (before.x + 0.5 * growth));
}
