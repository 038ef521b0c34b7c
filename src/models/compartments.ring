ringmap 1
title   Chambers on a ring
about   Prey with an Allee effect and its predator spread from one chamber. Mobile predators break the
about   common cycle into a fixed pattern of prey groups.
source  Goncharova A., Kolpak E., Gasratova N. (2025). Bulletin of Science and Practice 11(2), 45–50. doi:10.33619/2414-2948/111/05

# No length: more chambers make a larger habitat, not a finer grid.
ring    nodes = 20

param   alpha = 0.45 in 0.3..0.6     "prey density that sustains the predator"
param   cv    = 0.7  in 0.01..10 log "predator mobility"
param   cu    = 0.01 in 0.001..1 log "prey mobility"
param   gamma = 0.5  in 0.05..2      "predator rate"

u' = u^2*(1 - u) - u*v + cu*(u[-1] - 2*u + u[+1])        "prey"
v' = -gamma*(alpha - u)*v + cv*(v[-1] - 2*v + v[+1])     "predator"

init    u = if(x == 1, 0.55, 0), v = if(x == 1, 0.25, 0)

observe prey = mean(u)       "mean prey density"
observe predator = mean(v)   "mean predator density"
observe u1 = at(u, 1)        "prey in chamber 1"
observe v1 = at(v, 1)        "predator in chamber 1"

plane   alpha, cv
section at(u, 1) = alpha

# At low alpha the chambers can stay chaotic for thousands of time units before they fall into step.
run     transient = 12000, time = 2000, longest = 60000
