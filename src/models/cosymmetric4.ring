ringmap 1
title   Two prey, two predators, uneven resource
about   The second prey's rates are ν times the first's, and the second predator's γ times the first's. With
about   diffusion in the same ratios, equilibria come in a family of two dimensions: one for each initial mix.
source  Epifanov A. V., Tsybulin V. G. (2016). Modeling of oscillatory scenarios of competitive population coexistence.

# The paper proves its theorem for any number of species, and computes with three. These values extend those.
ring    nodes = 24, length = 1

param   l3      = 1.5  in 0.9..1.7   "predator mortality"
param   mu32    = 2    in 1.5..3.5   "predator growth on u2"
param   kappa   = 0.5  in 0..0.9     "unevenness of the resource"
param   k1      = 0.2  in 0.05..0.5  "diffusion of u1"
param   k2      = 0.24 in 0.12..0.48 "diffusion of u2"
param   k3      = 0.3  in 0.05..0.6  "diffusion of v"
param   k4      = 0.24 in 0.12..0.48 "diffusion of w"
param   nu      = 1.2  in 0.2..2     "rates of u2 relative to u1"
param   gamma   = 0.8  in 0.2..2     "rates of w relative to v"
param   mu1     = 3    in 1..6       "prey growth"
param   mu31    = 2.5  in 1..5       "predator growth on u1"
param   l13     = 1    in 0..2       "predation by v"
param   l14     = 1    in 0..2       "predation by w"
param   alpha   = 0.1  in 0..0.4     "prey taxis towards the resource"
param   beta13  = -0.2 in -0.6..0    "prey taxis towards v"
param   beta14  = -0.3 in -0.6..0    "prey taxis towards w"
param   beta31  = 0.4  in 0..0.8     "predator taxis towards prey"
param   preymix = 0.5  in 0..1       "share of u2 among the prey at the start"
param   mix     = 0.5  in 0..1       "share of w among the predators at the start"

u1' = div(k1*grad(u1) - u1*grad(phi)) + u1*f                     "prey u1"
u2' = div(k2*grad(u2) - nu*u2*grad(phi)) + nu*u2*f               "prey u2"
v'  = div(k3*grad(v) - beta31*v*grad(u)) + v*g                   "predator v"
w'  = div(k4*grad(w) - gamma*beta31*w*grad(u)) + gamma*w*g       "predator w"

u = u1 + u2                              "all prey"
f = mu1*u*(1 - u/P) - l13*v - l14*w      "prey growth per head"
g = mu31*u1 + mu32*u2 - l3               "predator growth per head"
phi = alpha*p + beta13*v + beta14*w      "what attracts the prey"
p = 1 + kappa*sin(2*pi*x)                "resource"
P = 1/cellmean(1/p)                      "its harmonic mean over a cell"

init    u1 = 0.6*(1 - preymix), u2 = 0.6*preymix, v = 0.6*(1 - mix), w = 0.6*mix

condition k2 = nu*k1    "cosymmetry of the prey"
condition k4 = gamma*k3 "cosymmetry of the predators"

observe U1 = mean(u1)  "mean density of u1"
observe U2 = mean(u2)  "mean density of u2"
observe V = mean(v)    "mean density of v"
observe W = mean(w)    "mean density of w"

plane   l3, mu32
section mean(g) = 0
run     transient = 400, time = 400, longest = 20000
