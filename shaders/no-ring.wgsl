// An ODE is one node with no neighbours, and nothing diffuses.

fn neighbours(values: Fields) -> Window { return Window(values); }
fn prepareSolve() {}
