ringmap 1
title   Two communities joined by migration
about   A slow and a fast predator–prey community exchange predators. The slow one cycles, and switches
about   bursts of fast oscillation in the other on and off.
source  Kulakov M. P., Kurilova E. V., Frisman E. Ya. (2019). Mathematical Biology and Bioinformatics 14(2), 588–611. doi:10.17537/2019.14.588
source  Kurilova E. V., Kulakov M. P. Complex dynamical regimes in the model of predator-prey communities coupled by migration with fast and slow cycles.

param   c1 = 0.002 in 0.0005..0.015 "predator mortality, patch 1"
param   a  = 0.1   in 0.05..0.25    "prey self-limitation"
param   c2 = 0.5   in 0.01..1       "predator mortality, patch 2"
param   h  = 0.5   in 0..0.9        "handling time"
param   m  = 0.005 in 0..0.02       "predator migration"

x1' = x1*(1 - a*x1) - x1*y1/(1 + h*x1)                      "prey 1"
y1' = c1*(-y1 + x1*y1/(1 + h*x1) + m*(c1/c2*y2 - y1))       "predator 1"
x2' = x2*(1 - a*x2) - x2*y2/(1 + h*x2)                      "prey 2"
y2' = c2*(-y2 + x2*y2/(1 + h*x2) + m*(c2/c1*y1 - y2))       "predator 2"

init    x1 = 1.7, y1 = 6.5, x2 = 5.97, y2 = 1.16

# Prey falls to 1e-84 and comes back.
log     x1, x2
density y1, y2

equilibrium A0
equilibrium A1 with x1
equilibrium A2 with x2
equilibrium A3 with x1, x2
equilibrium B1 with x1, y1, y2
equilibrium B2 with y1, x2, y2
equilibrium E  with x1, y1, x2, y2

watch   x1, x2 prominence 0.05
plane   c1, a
section x1 = (1 + 2*m)/(1 - h + m - 2*h*m)
run     transient = 4000, time = 8000, longest = 400000
