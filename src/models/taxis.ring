ringmap 1
title   Active predator, passive prey
about   Predators on a ring-shaped habitat accelerate towards denser prey. Their number is fixed.
about   As it grows, rest gives way to travelling waves, tori and chaos, until the prey is lost.
source  Govorukhin V. N., Zagrebneva A. D. (2020). Computer Research and Modeling 12(4), 831–843.

ring    nodes = 70, length = 1

param   Nmean  = 0.5    in 0..1.3            "mean predator density"
param   kappa  = 2      in 0..5              "taxis acceleration"
param   deltaR = 0.005  in 0.001..0.05 log   "prey diffusion"
param   deltaN = 0.05   in 0.005..0.5 log    "predator diffusion"
param   deltaV = 0.0001 in 0.00001..0.01 log "velocity diffusion"

R' = R*(1 - R - N) + deltaR*dxx(R)    "prey"
N' = -dx(N*V) + deltaN*dxx(N)         "predator"
V' = kappa*dx(R) + deltaV*dxx(V)      "predator velocity"

init      R = max(1 - Nmean, 0.1)*(1 + 0.05*noise), N = Nmean, V = 0
conserved mean(N), mean(V)

observe prey = mean(R)            "mean prey density"
observe consumption = mean(R*N)   "mean consumption"
observe R0 = at(R, 1/4)           "prey at x = 1/4"
observe N0 = at(N, 1/4)           "predator at x = 1/4"
observe V0 = at(V, 1/4)           "velocity at x = 1/4"

plane   Nmean, kappa
section at(N, 1/7) = Nmean
run     transient = 150, time = 150, longest = 5000
