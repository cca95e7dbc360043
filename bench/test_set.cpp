#include "test_set.hpp"

#include <algorithm>
#include <cmath>

#include "formats/read_mechanism.hpp"
#include "mechanism/formula_inputs.hpp"

namespace kindling::bench {
namespace {

Problem robertson() {
  const auto rhs = [](double, auto y, auto f) {
    f[0] = -0.04 * y[0] + 1e4 * y[1] * y[2];
    f[1] = -f[0] - 3e7 * y[1] * y[1];
    f[2] = 3e7 * y[1] * y[1];
  };
  return {"ROBER",
          make_system(3, rhs),
          {1, 0, 0},
          1e11,
          {2.083340149701255e-08, 8.333360770334713e-14, 0.999999979166505}};
}

Problem hires() {
  const auto rhs = [](double, auto y, auto f) {
    f[6] = 280.0 * y[5] * y[7] - 1.81 * y[6];
    f[0] = -1.71 * y[0] + 0.43 * y[1] + 8.32 * y[2] + 0.0007;
    f[1] = 1.71 * y[0] - 8.75 * y[1];
    f[2] = -10.03 * y[2] + 0.43 * y[3] + 0.035 * y[4];
    f[3] = 8.32 * y[1] + 1.71 * y[2] - 1.12 * y[3];
    f[4] = -1.745 * y[4] + 0.43 * y[5] + 0.43 * y[6];
    f[5] = -280.0 * y[5] * y[7] + 0.69 * y[3] + 1.71 * y[4] - 0.43 * y[5] + 0.69 * y[6];
    f[7] = -f[6];
  };
  return {"HIRES",
          make_system(8, rhs),
          {1, 0, 0, 0, 0, 0, 0, 0.0057},
          321.8122,
          {7.371312573325668e-4, 1.442485726316185e-4, 5.888729740967575e-5, 1.175651343283149e-3,
           2.386356198831331e-3, 6.238968252742796e-3, 2.849998395185769e-3, 2.850001604814231e-3}};
}

Problem pollu() {
  const MechanismData data = read_mechanism(KINDLING_SOURCE_DIR "/mechanisms/pollu.kpp").data;
  const std::vector<double> nodes = evaluate_formulas(data.formulas, {});
  const auto rhs = [reactions = data.reactions, nodes](double, auto y, auto f) {
    std::fill(f.begin(), f.end(), 0.0);
    for (const Reaction& reaction : reactions) {
      typename decltype(f)::value_type rate = nodes[std::get<Formula>(reaction.rate).node];
      for (const Term& term : reaction.reactants) rate *= y[term.species];  // each is first order
      for (const Term& term : reaction.reactants) f[term.species] -= rate;
      for (const Term& term : reaction.products) f[term.species] += term.value * rate;
    }
  };
  std::vector<double> start;
  for (const Species& s : data.species) start.push_back(s.initial_concentration.value_or(0));
  return {"POLLU",
          make_system(start.size(), rhs),
          start,
          60,
          {5.646255480022769e-2, 1.342484130422339e-1, 4.139734331099427e-9, 5.523140207484359e-3,
           2.018977262302196e-7, 1.464541863493966e-7, 7.784249118997964e-2, 3.245075353396018e-1,
           7.494013383880406e-3, 1.622293157301561e-8, 1.135863833257075e-8, 2.230505975721359e-3,
           2.08716288279863e-4,  1.396921016840158e-5, 8.964884856898295e-3, 4.352846369330103e-18,
           6.899219696263405e-3, 1.007803037365946e-4, 1.772146513969984e-6, 5.682943292316392e-5}};
}

Problem oregonator() {
  const auto rhs = [](double, auto y, auto f) {
    f[0] = 77.27 * (y[1] - y[0] * y[1] + y[0] - 8.375e-6 * y[0] * y[0]);
    f[1] = (y[2] - y[1] - y[0] * y[1]) / 77.27;
    f[2] = 0.161 * (y[0] - y[2]);
  };
  return {"OREGO",
          make_system(3, rhs),
          {1, 2, 3},
          360,
          {1.000814870318523, 1228.178521549917, 132.0554942846706}};
}

// With its invariant as an equation: as an ODE, rounding leaves its end state about three digits.
Problem e5() {
  const auto rhs = [](double, auto y, auto f) {
    f[0] = -7.89e-10 * y[0] - 1.1e7 * y[0] * y[2];
    f[1] = y[1] - y[2] - y[3];
    f[3] = 1.1e7 * y[0] * y[2] - 1130.0 * y[3];
    f[2] = 7.89e-10 * y[0] - 1.13e9 * y[1] * y[2] - f[3];
  };
  return {"E5",
          make_system(4, rhs, diagonal({1, 0, 1, 1})),
          {0.00176, 0, 0, 0},
          1e13,
          {0, 8.861233497626378e-23, 8.861233497626378e-23, 0}};
}

Problem van_der_pol() {
  const auto rhs = [](double, auto y, auto f) {
    f[0] = y[1];
    f[1] = ((1.0 - y[0] * y[0]) * y[1] - y[0]) / 1e-6;
  };
  return {"VDPOL", make_system(2, rhs), {2, 0}, 2, {1.706167732170483, -0.8928097010247975}};
}

Problem akzo_nobel() {
  const auto rhs = [](double, auto y, auto f) {
    const auto r1 = 18.7 * y[0] * y[0] * y[0] * y[0] * std::sqrt(y[1]);
    const auto r2 = 0.58 * y[2] * y[3];
    const auto r3 = 0.58 / 34.4 * y[0] * y[4];
    const auto r4 = 0.09 * y[0] * y[3] * y[3];
    const auto r5 = 0.42 * y[5] * y[5] * std::sqrt(y[1]);
    f[0] = -2.0 * r1 + r2 - r3 - r4;
    f[1] = -0.5 * r1 - r4 - 0.5 * r5 + 3.3 * (0.9 / 737 - y[1]);
    f[2] = r1 - r2 + r3;
    f[3] = -r2 + r3 - 2.0 * r4;
    f[4] = r2 - r3 + r5;
    f[5] = 115.83 * y[0] * y[3] - y[5];
  };
  return {"CHEMAKZO",
          make_system(6, rhs, diagonal({1, 1, 1, 1, 1, 0})),
          {0.444, 0.00123, 0, 0.007, 0, 0.35999964},
          180,
          {0.1150794920661702, 1.203831471567715e-3, 0.1611562887407974, 3.656156421249283e-4,
           1.708010885264404e-2, 4.873531310307455e-3}};
}

// Calls store(row, column, value) for every entry, column by column.
template <class Store>
void differentiate(const ComplexFunction& rhs, double t, std::span<const double> at, Store store) {
  constexpr double step = 1e-100;
  std::vector<Complex> y(at.begin(), at.end());
  std::vector<Complex> f(at.size());
  for (std::size_t j = 0; j < y.size(); ++j) {
    y[j].imag(step);
    rhs(t, y, f);
    y[j].imag(0);
    for (std::size_t i = 0; i < f.size(); ++i) store(i, j, f[i].imag() / step);
  }
}

}  // namespace

ode::Options Problem::options(double rtol) const {
  double smallest = 1;
  for (const double value : reference)
    smallest = std::min(smallest, value == 0 ? 1 : std::abs(value));
  return {.end = end_time, .rtol = rtol, .atol = {rtol * smallest}, .max_steps = 1'000'000};
}

double Problem::digits(std::span<const double> y) const {
  double worst = 1e-16;
  for (std::size_t i = 0; i < y.size(); ++i) {
    const double error = reference[i] == 0 ? 0 : std::abs(y[i] / reference[i] - 1);
    if (!(error <= worst)) worst = error;
  }
  return -std::log10(worst);
}

std::vector<Problem> test_set() {
  return {robertson(), hires(), pollu(), oregonator(), e5(), van_der_pol(), akzo_nobel()};
}

void add_jacobian(ode::System& system, std::size_t size, const ComplexFunction& rhs) {
  std::vector<double> generic(size);
  for (std::size_t i = 0; i < size; ++i) generic[i] = std::sqrt(0.3 + static_cast<double>(i));
  differentiate(rhs, 0.7, generic, [&](std::size_t i, std::size_t j, double value) {
    if (value != 0 || i == j) system.jacobian_pattern.push_back({i, j});
  });
  system.jacobian = [rhs, pattern = system.jacobian_pattern](double t, auto y, auto values) {
    std::size_t e = 0;
    differentiate(rhs, t, y, [&](std::size_t i, std::size_t j, double value) {
      if (e < pattern.size() && pattern[e].row == i && pattern[e].column == j) values[e++] = value;
    });
  };
}

std::vector<ode::MassEntry> diagonal(const std::vector<double>& values) {
  std::vector<ode::MassEntry> mass(values.size());
  for (std::size_t i = 0; i < mass.size(); ++i) mass[i] = {i, i, values[i]};
  return mass;
}

}  // namespace kindling::bench
