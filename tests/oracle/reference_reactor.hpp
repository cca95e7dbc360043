// An experiment's equations in mass fractions, integrated by CVODE afresh from each row of its
// series. Only the production rates and the thermo fits come from the library.
#pragma once

#include <numeric>
#include <set>

#include "mechanism/constants.hpp"
#include "mechanism/thermo_values.hpp"
#include "oracle/experiment.hpp"
#include "sundials_peers.hpp"
#include "workspace/mechanism_access.hpp"

namespace kindling::test {

// The rates take a negative value as zero, and CVODE may stall on that kink at one atol.
inline bool integrate(const ode::System& system, double span, Numbers& y, double atol) {
  const Numbers first = y;
  return std::ranges::any_of(std::array{1.0, 1e-4, 1e2}, [&](double share) {
    y = first;
    const ode::Options options{.end = span, .rtol = 1e-10, .atol = {share * atol}};
    return bench::solve_with_sundials(system, y, options).status == Status::ok;
  });
}

class ReferenceReactor {
 public:
  explicit ReferenceReactor(const Mechanism& mechanism)
      : data_(MechanismAccess::data(mechanism)),
        rates_(mechanism,
               {.reactor = Reactor::isothermal, .threads = 1, .basis = Basis::concentrations}),
        concentrations_(mechanism.species_count()),
        production_(concentrations_) {}

  // The mass fractions and then T, with all rates times `speed`. It is empty if CVODE fails.
  Numbers state_at(const Experiment& e, double end, double speed = 1, double atol = 1e-16) {
    std::set<double> rows{end};
    for (const auto& [name, series] : e.series)
      rows.insert(series.times.begin(), series.times.end());
    Numbers y = e.Y;
    y.push_back(e.T);
    double start = 0;
    double before = -1;
    for (const double row : rows) {
      if (row <= start || row > end) continue;
      const double within = std::midpoint(start, row);
      if (e.is_adiabatic()) jump(e, start, before, within, y);
      const ode::System system{.rhs = [&](double t, auto state, auto f) {
        evaluate(e, {start + t, within}, speed, state, f);
      }};
      if (!integrate(system, row - start, y, atol)) return {};
      if (!e.is_adiabatic()) y.back() = input(e, "T", {row, within}, e.T).first;
      start = row;
      before = within;
    }
    return y;
  }

 private:
  static constexpr double R = gas_constant_J_kmol_K;

  struct Time {
    double now;
    double within;  // the piece
  };
  struct Gas {
    double moles = 0, h = 0, cp = 0, s = 0;  // per kilogram, and s without the pressure's part
  };

  static std::pair<double, double> input(const Experiment& e, const std::string& name, Time time,
                                         double otherwise) {
    const auto found = e.series.find(name);
    return found == e.series.end() ? std::pair(otherwise, 0.0)
                                   : found->second.at(time.now, time.within);
  }

  // It is linear in the mass fractions, so it also serves for their rates.
  [[nodiscard]] Gas gas(std::span<const double> Y, double T) const {
    Gas sum;
    for (std::size_t i = 0; i < data_.species.size(); ++i) {
      const Thermo& thermo = data_.species[i].thermo;
      const auto fit =
          thermo_values(T <= thermo.bounds_K[1] ? thermo.fits.front() : thermo.fits.back(), T);
      const double n = Y[i] / data_.species[i].weight_kg_kmol;
      sum = {sum.moles + n, sum.h + n * R * T * fit.h_over_RT, sum.cp + n * R * fit.cp_over_R,
             sum.s + n * R * fit.s_over_R};
    }
    return sum;
  }

  void evaluate(const Experiment& e, Time time, double speed, std::span<const double> y,
                std::span<double> f) {
    double T = e.is_adiabatic() ? y.back() : input(e, "T", time, e.T).first;
    const Gas now = gas(y, T);
    const Gas first = gas(e.Y, e.T);
    const auto [P, P_rate] = input(e, "P", time, e.P);
    const auto [V, V_rate] = input(e, "volume", time, 1);
    const double density =
        e.holds_volume() ? e.P / (R * e.T * first.moles * V) : P / (R * T * now.moles);
    const double flow = 1 / input(e, "residence_time", time, e.residence_time).first;
    for (std::size_t i = 0; i < production_.size(); ++i)
      concentrations_[i] = density * std::max(y[i], 0.0) / data_.species[i].weight_kg_kmol;
    rates_.production_rates(
        {.count = 1, .temperature_K = {&T}, .species = {concentrations_.data()}},
        {production_.data()});
    for (std::size_t i = 0; i < production_.size(); ++i) {
      f[i] = speed * production_[i] * data_.species[i].weight_kg_kmol / density +
             flow * (e.Y[i] - y[i]);
    }
    for (const auto& [name, rows] : e.series) {
      for (std::size_t i = 0; name.starts_with("source") && i < production_.size(); ++i)
        f[i] += name == "source(" + data_.species[i].name + ")"
                    ? rows.at(time.now, time.within).first
                    : 0;
    }
    const double radiated =
        4 * 5.670374e-8 * e.absorption * (std::pow(T, 4) - std::pow(e.wall_T, 4));
    const double power = input(e, "energy_source", time, 0).first + flow * (first.h - now.h) +
                         (P_rate - e.heat_loss * (T - e.wall_T) - radiated) / density -
                         R * T * now.moles * V_rate / V;
    const Gas change = gas(f, T);
    const double work = e.reactor == Reactor::constant_volume ? R : 0;
    f.back() = e.is_adiabatic()
                   ? (power - change.h + work * T * change.moles) / (now.cp - work * now.moles)
                   : 0;
  }

  // The entropy holds, and the composition.
  void jump(const Experiment& e, double time, double before, double after, Numbers& y) const {
    const char* const name = e.holds_volume() ? "volume" : "P";
    const double ratio =
        input(e, name, {time, after}, 1).first / input(e, name, {time, before}, 1).first;
    const double first_K = y.back();
    const Gas first = gas(y, first_K);
    for (int iteration = 0; iteration < 20; ++iteration) {
      const Gas now = gas(y, y.back());
      const double pressure_ratio = e.holds_volume() ? y.back() / first_K / ratio : ratio;
      y.back() *= std::exp((first.s - now.s + R * now.moles * std::log(pressure_ratio)) /
                           (now.cp - (e.holds_volume() ? R * now.moles : 0)));
    }
  }

  const MechanismData& data_;
  Solver rates_;
  Numbers concentrations_;
  Numbers production_;
};

}  // namespace kindling::test
