// One BER point with IT++ on one thread, for comparing speeds.
//
//   sweep mmse|ml RX TX QAM_ORDER EBN0_DB SECONDS     prints "vectors/s BER"
//
// IT++ is under the GPL. Only this driver links to it, and nothing built from it is distributed.
#include <itpp/itcomm.h>

#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <string>

using namespace itpp;

namespace {

struct System {
  int rx, tx, order, bits_per_vector;
  double n0;  // for symbols of unit energy
};

struct Rate {
  double vectors_per_second, ber;
};

// Repeats one_vector, which returns its number of wrong bits, for the given time.
template <class OneVector>
Rate measure(const System& system, double seconds, OneVector one_vector) {
  using clock = std::chrono::steady_clock;
  const auto start = clock::now();
  double vectors = 0, errors = 0, elapsed = 0;
  while (elapsed < seconds) {
    for (int i = 0; i < 200; i++, vectors++) errors += one_vector();
    elapsed = std::chrono::duration<double>(clock::now() - start).count();
  }
  return {vectors / elapsed, errors / vectors / system.bits_per_vector};
}

Rate mmse(const System& system, double seconds) {
  QAM qam(system.order);
  const cmat identity = eye_c(system.tx);
  const double noise_std = std::sqrt(system.n0);
  bvec bits, decided;
  cvec symbols, noise;
  cmat h, inverse;
  return measure(system, seconds, [&] {
    randb(system.bits_per_vector, bits);
    randn_c(system.rx, system.tx, h);
    randn_c(system.rx, noise);
    qam.modulate_bits(bits, symbols);
    const cvec y = h * symbols + noise_std * noise;
    const cmat adjoint = h.H();
    cmat gram = adjoint * h;
    for (int j = 0; j < system.tx; j++) gram(j, j) += system.n0;
    ls_solve_chol(gram, identity, inverse);
    cvec estimate = inverse * (adjoint * y);
    for (int j = 0; j < system.tx; j++) estimate(j) /= 1 - system.n0 * inverse(j, j).real();
    qam.demodulate_bits(estimate, decided);
    int wrong = 0;
    for (int i = 0; i < bits.size(); i++) wrong += bits(i) != decided(i);
    return wrong;
  });
}

// The first radius is `reach` times the expected norm of the noise.
Rate ml(const System& system, double seconds, double reach) {
  const int rx = system.rx, tx = system.tx;
  ND_UPAM pam(2 * tx, static_cast<int>(std::lround(std::sqrt(system.order))));
  const double noise_std = std::sqrt(system.n0 / 2);
  const double radius = reach * noise_std * std::sqrt(2.0 * rx);
  bvec bits;
  vec symbols, noise;
  mat parts, a(2 * rx, 2 * tx);
  QLLRvec decided;
  return measure(system, seconds, [&] {
    randb(system.bits_per_vector, bits);
    randn(2 * rx, tx, parts);
    randn(2 * rx, noise);
    // Each axis has unit energy here, which with the variance of H's parts makes the factor 1/2.
    for (int t = 0; t < tx; t++) {
      for (int r = 0; r < rx; r++) {
        a(r, t) = a(rx + r, tx + t) = 0.5 * parts(r, t);
        a(rx + r, t) = 0.5 * parts(rx + r, t);
        a(r, tx + t) = -a(rx + r, t);
      }
    }
    pam.modulate_bits(bits, symbols);
    const vec y = a * symbols + noise_std * noise;
    if (pam.sphere_decoding(y, a, radius, 1e6, 1.3, decided) != 0) std::abort();
    int wrong = 0;
    for (int i = 0; i < bits.size(); i++) wrong += (bits(i) == 1) != (decided(i) < 0);
    return wrong;
  });
}

// Gives the sphere decoder whichever first radius makes it fastest.
Rate tuned_ml(const System& system, double seconds) {
  double best_reach = 0, best_rate = 0;
  for (double reach : {0.6, 0.8, 1.0, 1.25, 1.6, 2.5}) {
    const double rate = ml(system, 0.15, reach).vectors_per_second;
    if (rate > best_rate) best_reach = reach, best_rate = rate;
  }
  return ml(system, seconds, best_reach);
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 7) {
    std::fprintf(stderr, "usage: sweep mmse|ml RX TX QAM_ORDER EBN0_DB SECONDS\n");
    return 2;
  }
  const int tx = std::atoi(argv[3]), order = std::atoi(argv[4]), bits = levels2bits(order);
  const System system{std::atoi(argv[2]), tx, order, tx * bits, 1 / (bits * inv_dB(std::atof(argv[5])))};
  const double seconds = std::atof(argv[6]);
  RNG_reset(1);
  const Rate rate = std::string(argv[1]) == "ml" ? tuned_ml(system, seconds) : mmse(system, seconds);
  std::printf("%.0f %.4g\n", rate.vectors_per_second, rate.ber);
}
