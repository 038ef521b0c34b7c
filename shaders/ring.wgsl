// Walking round the ring, by at most one lap. Unsigned numbers wrap, so the smaller candidate is the right one.

fn ahead(node: u32, distance: u32) -> u32 {
  return min(node + distance, node + distance - NODES);
}

fn behind(node: u32, distance: u32) -> u32 {
  return min(node - distance, node - distance + NODES);
}
