// The native baseline: the taxis model by the papers' method. Float64, classical RK4 at its stability limit, and
// four tangent vectors, orthonormalised once a time unit.
//
//     taxis-rk4 NODES KAPPA NMEAN    prints the four exponents, then the CPU seconds that they took
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <random>
#include <vector>

constexpr int TANGENTS = 4, FIELDS = 3;
constexpr int TRANSIENT = 300, ALIGNING = 100, MEASURED = 600;
constexpr double DELTA_R = 0.005, DELTA_N = 0.05, DELTA_V = 0.0001;

// The state and its tangents. A row is one field of one vector, with a copy of the far end on either side.
class Ring {
 public:
  Ring(int nodes, double kappa)
      : n(nodes), pitch((nodes + 9) / 8 * 8), kappa(kappa), now(pitch * FIELDS * (1 + TANGENTS)), stage(now),
        slope(now), total(now) {}

  double* row(int vector, int field) { return &now[(vector * FIELDS + field) * pitch]; }

  void advanceOneUnit(int tangents) {
    const int steps = std::ceil(std::max(4 * DELTA_N * n * n / 2.5, 250.0));
    for (int i = 0; i < steps; i++) step(1.0 / steps, tangents);
  }

  // Gram-Schmidt, after removing the conserved means of N and V. Adds each log stretch to `stretches`.
  void orthonormalise(double* stretches) {
    for (int k = 1; k <= TANGENTS; k++) {
      for (int field = 0; field < FIELDS; field++) {
        double* values = row(k, field);
        double mean = 0;
        for (int i = 1; i <= n && field > 0; i++) mean += values[i] / n;
        for (int i = 1; i <= n; i++) values[i] -= mean;
        values[0] = values[n + 1] = 0;
      }
      for (int earlier = 1; earlier < k; earlier++) addMultiple(k, -dot(k, earlier), earlier);
      const double norm = std::sqrt(dot(k, k));
      stretches[k - 1] += std::log(norm);
      addMultiple(k, 1 / norm - 1, k);
    }
  }

 private:
  const int n, pitch;
  const double kappa;
  std::vector<double> now, stage, slope, total;

  double dot(int a, int b) {
    double sum = 0;
    for (int i = 0; i < FIELDS * pitch; i++) sum += row(a, 0)[i] * row(b, 0)[i];
    return sum;
  }

  void addMultiple(int target, double factor, int other) {
    for (int i = 0; i < FIELDS * pitch; i++) row(target, 0)[i] += factor * row(other, 0)[i];
  }

  void step(double dt, int tangents) {
    const int size = pitch * FIELDS * (1 + tangents);
    double *__restrict u = now.data(), *__restrict y = stage.data(), *__restrict k = slope.data();
    double* __restrict sum = total.data();
    rates(u, k, tangents);
    for (int i = 0; i < size; i++) sum[i] = k[i], y[i] = u[i] + dt / 2 * k[i];
    for (double reach : {dt / 2, dt}) {
      rates(y, k, tangents);
      for (int i = 0; i < size; i++) sum[i] += 2 * k[i], y[i] = u[i] + reach * k[i];
    }
    rates(y, k, tangents);
    for (int i = 0; i < size; i++) u[i] += dt / 6 * (sum[i] + k[i]);
  }

  void rates(double* __restrict in, double* __restrict out, int tangents) const {
    const int n = this->n, pitch = this->pitch;
    for (int r = 0; r < FIELDS * (1 + tangents); r++) {
      in[r * pitch] = in[r * pitch + n];
      in[r * pitch + n + 1] = in[r * pitch + 1];
    }
    const double slant = n / 2.0, pull = kappa * slant;
    const double spreadR = DELTA_R * n * n, spreadN = DELTA_N * n * n, spreadV = DELTA_V * n * n;
    const auto bend = [](const double* f, int i) { return f[i - 1] - 2 * f[i] + f[i + 1]; };
    const double *R = in, *N = R + pitch, *V = N + pitch;
#pragma GCC ivdep
    for (int i = 1; i <= n; i++) {
      out[i] = R[i] * (1 - R[i] - N[i]) + spreadR * bend(R, i);
      out[pitch + i] = slant * (N[i - 1] * V[i - 1] - N[i + 1] * V[i + 1]) + spreadN * bend(N, i);
      out[2 * pitch + i] = pull * (R[i + 1] - R[i - 1]) + spreadV * bend(V, i);
    }
    for (int k = 1; k <= tangents; k++) {
      const double *dR = in + k * FIELDS * pitch, *dN = dR + pitch, *dV = dN + pitch;
      double* rate = out + k * FIELDS * pitch;
      const auto flux = [&](int i) { return dN[i] * V[i] + N[i] * dV[i]; };
#pragma GCC ivdep
      for (int i = 1; i <= n; i++) {
        rate[i] = dR[i] * (1 - 2 * R[i] - N[i]) - R[i] * dN[i] + spreadR * bend(dR, i);
        rate[pitch + i] = slant * (flux(i - 1) - flux(i + 1)) + spreadN * bend(dN, i);
        rate[2 * pitch + i] = pull * (dR[i + 1] - dR[i - 1]) + spreadV * bend(dV, i);
      }
    }
  }
};

int main(int count, char** args) {
  if (count != 4) return std::fprintf(stderr, "usage: taxis-rk4 NODES KAPPA NMEAN\n"), 2;
  const int nodes = std::atoi(args[1]);
  const double predators = std::atof(args[3]);
  Ring ring(nodes, std::atof(args[2]));
  std::mt19937 generator(1);
  const auto noise = [&] { return std::uniform_real_distribution<double>(-1, 1)(generator); };
  for (int i = 1; i <= nodes; i++) {
    ring.row(0, 0)[i] = std::max(1 - predators, 0.1) * (1 + 0.05 * noise());
    ring.row(0, 1)[i] = predators;
    for (int r = 0; r < TANGENTS * FIELDS; r++) ring.row(1, r)[i] = noise();
  }
  double ignored[TANGENTS] = {}, stretches[TANGENTS] = {};
  for (int t = 0; t < TRANSIENT; t++) ring.advanceOneUnit(0);
  for (int t = 0; t < ALIGNING + MEASURED; t++) {
    ring.advanceOneUnit(TANGENTS);
    ring.orthonormalise(t < ALIGNING ? ignored : stretches);
  }
  for (double stretch : stretches) std::printf("%.6f ", stretch / MEASURED);
  std::printf("%.4f\n", double(std::clock()) / CLOCKS_PER_SEC);
}
