#include "studies/shock.hpp"

#include <numeric>

#include "bdf/root_finding.hpp"
#include "kinetics/mixture_energy.hpp"

namespace kindling {
namespace {

// The states that a shock can make of one gas, by their temperature T. With p = P / P1 and
// theta = T / T1, the balances of mass, momentum and energy give Hugoniot's relation
//
//   2 (h - h1) / (R T1) = (p - 1) (1 + theta / p).
class Hugoniot {
 public:
  Hugoniot(const ThermoTable& thermo, std::span<const double> amounts, double ahead_K)
      : enthalpy_(thermo, amounts, EnergyKind::enthalpy),
        ahead_K_(ahead_K),
        hottest_K_(thermo.hottest_K),
        RT_(gas_constant_J_kmol_K * std::accumulate(amounts.begin(), amounts.end(), 0.0) * ahead_K),
        ahead_(enthalpy_.evaluate(ahead_K)) {}

  double pressure_ratio(double T) {
    const double half = (enthalpy_.at(T) - ahead_.energy) / RT_ + (1 - T / ahead_K_) / 2;
    return half + std::sqrt(half * half + T / ahead_K_);
  }
  // Both speeds are seen from the gas ahead.
  double shock_speed(double T) {
    if (T == ahead_K_) return std::sqrt(RT_ / (1 - RT_ / (ahead_.heat_capacity * T)));  // sound's
    const double p = pressure_ratio(T);
    return std::sqrt(RT_ * (p - 1) / (1 - T / (ahead_K_ * p)));
  }
  double gas_speed(double T) { return RT_ * (pressure_ratio(T) - 1) / shock_speed(T); }

  // Moves the gas to where that speed has this value.
  Status reach(double (Hugoniot::*speed)(double), double value, ShockedGas& gas) {
    const auto excess = [&](double T) { return (this->*speed)(T)-value; };
    if (!(excess(ahead_K_) < 0)) return Status::bad_input;
    const std::optional<double> found = find_root_near(excess, ahead_K_, ahead_K_, hottest_K_);
    if (!found) return Status::beyond_thermo;
    gas.temperature_K = *found;
    gas.pressure_Pa *= pressure_ratio(gas.temperature_K);
    return enthalpy_.is_beyond_fits(gas.temperature_K) ? Status::beyond_thermo : Status::ok;
  }

 private:
  MixtureEnergy enthalpy_;
  double ahead_K_;
  double hottest_K_;
  double RT_;
  MixtureEnergy::Value ahead_;
};

}  // namespace

// The reflected shock brings to rest the gas that the incident one has set moving.
Status reflect_shock(const ThermoTable& thermo, std::span<const double> amounts, double speed_m_s,
                     ShockedGas& gas) {
  if (!std::isfinite(speed_m_s)) return Status::not_finite;
  Hugoniot incident(thermo, amounts, gas.temperature_K);
  const Status status = incident.reach(&Hugoniot::shock_speed, speed_m_s, gas);
  if (status != Status::ok) return status;
  return Hugoniot(thermo, amounts, gas.temperature_K)
      .reach(&Hugoniot::gas_speed, incident.gas_speed(gas.temperature_K), gas);
}

}  // namespace kindling
