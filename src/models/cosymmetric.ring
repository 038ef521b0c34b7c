ringmap 1
title   One prey, two predators, uneven resource
about   At k3 = γ k2 the system is cosymmetric: its equilibria and cycles come in continuous families, chosen
about   by the initial mix of the predators. Anywhere else one predator slowly drives out the other.
source  Epifanov A. V., Tsybulin V. G. (2016). Modeling of oscillatory scenarios of competitive population coexistence.

ring    nodes = 24, length = 1

param   l2     = 1.1  in 0.9..1.7   "predator mortality"
param   k3     = 0.24 in 0.12..0.48 "diffusion of w"
param   kappa  = 0.5  in 0..0.9     "unevenness of the resource"
param   k1     = 0.2  in 0.05..0.5  "diffusion of u"
param   k2     = 0.3  in 0.05..0.6  "diffusion of v"
param   gamma  = 0.8  in 0.2..2     "rates of w relative to v"
param   mu1    = 3    in 1..6       "prey growth"
param   mu21   = 2.5  in 1..5       "predator growth"
param   l12    = 1    in 0..2       "predation by v"
param   l13    = 1    in 0..2       "predation by w"
param   alpha  = 0.1  in 0..0.4     "prey taxis towards the resource"
param   beta12 = -0.2 in -0.6..0    "prey taxis towards v"
param   beta13 = -0.3 in -0.6..0    "prey taxis towards w"
param   beta21 = 0.4  in 0..0.8     "predator taxis towards prey"
param   mix    = 0.5  in 0..1       "share of w among the predators at the start"

u' = div(k1*grad(u) - u*grad(phi)) + mu1*u^2*(1 - u/P) - l12*u*v - l13*u*w    "prey"
v' = div(k2*grad(v) - beta21*v*grad(u)) + v*(mu21*u - l2)                     "predator v"
w' = div(k3*grad(w) - gamma*beta21*w*grad(u)) + gamma*w*(mu21*u - l2)         "predator w"

phi = alpha*p + beta12*v + beta13*w    "what attracts the prey"
p = 1 + kappa*sin(2*pi*x)              "resource"
P = 1/cellmean(1/p)                    "its harmonic mean over a cell"

init    u = 0.6, v = 0.6*(1 - mix), w = 0.6*mix

condition k3 = gamma*k2 "cosymmetry"

observe U = mean(u)    "mean prey density"
observe V = mean(v)    "mean density of v"
observe W = mean(w)    "mean density of w"

plane   l2, k3
section mean(u) = l2/mu21
run     transient = 400, time = 400, longest = 40000
