// A random gas in a random reactor, with rough series for some of its inputs.
#pragma once

#include <map>
#include <string>

#include "sampling/random.hpp"
#include "solver/fixtures.hpp"

namespace kindling::test {

// Linear between its rows. A time given twice is a jump.
struct Rows {
  Numbers times;
  Numbers values;

  // On the piece that holds the time `within`: the value at `time`, and the slope.
  [[nodiscard]] std::pair<double, double> at(double time, double within) const {
    const std::size_t next = std::ranges::upper_bound(times, within) - times.begin();
    if (next == 0 || next == times.size()) return {values[next == 0 ? 0 : next - 1], 0};
    const double slope = (values[next] - values[next - 1]) / (times[next] - times[next - 1]);
    return {values[next - 1] + slope * (time - times[next - 1]), slope};
  }
};

struct Experiment {
  Reactor reactor = Reactor::constant_pressure;
  double T = 0;
  double P = 0;
  Numbers Y;
  double dt = 0;
  double residence_time = HUGE_VAL;
  double heat_loss = 0;
  double absorption = 0;
  double wall_T = 300;
  std::map<std::string, Rows> series;

  [[nodiscard]] bool holds_volume() const {
    return reactor != Reactor::constant_pressure && reactor != Reactor::isothermal_isobaric;
  }
  [[nodiscard]] bool is_adiabatic() const {
    return reactor != Reactor::isothermal && reactor != Reactor::isothermal_isobaric;
  }
};

// From 0 to 1, and 0 at the start: a ramp, a smooth or a noisy trace, pulses, or jumps.
inline Rows random_shape(Random& random, double dt) {
  Rows rows{{0}, {0}};
  const auto add = [&](double share, double value) {
    rows.times.push_back(share * dt);
    rows.values.push_back(value);
  };
  const std::size_t kind = random.below(5);
  const auto count =
      static_cast<std::size_t>(kind < 2 ? random.log_uniform(2, 80) : random.uniform(1, 4));
  const double waves = random.uniform(0.3, 2);
  for (std::size_t k = 1; k <= count; ++k) {
    const double share =
        (static_cast<double>(k) - random.uniform(0, 0.4)) / (static_cast<double>(count) + 0.5);
    const double width = random.log_uniform(1e-5, 0.05);
    if (kind < 2)
      add(share,
          std::pow(std::sin(3 * waves * share), 2) * (kind == 0 ? 1 : random.uniform(0.8, 1)));
    if (kind == 2) add(share, random.uniform(0, 1));
    if (kind < 3) continue;
    add(share, 0);
    add(kind == 3 ? share + width : share, 1);
    if (kind == 4) add(share + width, 1);
    add(kind == 3 ? share + 2 * width : share + width, 0);
  }
  return rows;
}

inline void add_random_series(Random& random, Experiment& e, const std::string& fuel) {
  // Each has a chance of one in three.
  const auto add = [&](const std::string& name, double first, double most) {
    if (random.below(3) != 0) return false;
    Rows& rows = e.series[name] = random_shape(random, e.dt);
    for (double& value : rows.values) value = std::lerp(first, most, value);
    return true;
  };
  e.holds_volume() ? add("volume", 1, random.log_uniform(0.1, 2))
                   : add("P", e.P, e.P * random.log_uniform(0.4, 15));
  e.is_adiabatic() ? add("energy_source", 0, random.uniform(0, 8e5) / e.dt)
                   : add("T", e.T, random.uniform(500, 1800));
  if (std::isfinite(e.residence_time))
    add("residence_time", e.residence_time, e.residence_time * random.log_uniform(0.02, 50));
  if (!add("source(" + fuel + ")", 0, random.uniform(0, 0.01) / e.dt)) return;
  Rows& displaced = e.series["source(N2)"] = e.series["source(" + fuel + ")"];
  for (double& value : displaced.values) value = -value;
}

inline Experiment random_experiment(Random& random, const Mechanism& mechanism,
                                    const std::string& fuel, Reactor reactor) {
  Experiment e{.reactor = reactor,
               .T = random.uniform(400, 1200),
               .P = random.log_uniform(2e4, 2e6),
               .Y = Numbers(mechanism.species_count()),
               .dt = random.log_uniform(1e-4, 1)};
  const double oxygen = e.Y[*mechanism.species_index("O2")] = random.uniform(0.02, 0.15);
  const double burnt = e.Y[*mechanism.species_index(fuel)] = oxygen * random.log_uniform(0.02, 0.2);
  e.Y[*mechanism.species_index("N2")] = 1 - oxygen - burnt;
  if (random.below(3) == 0) e.residence_time = e.dt * random.log_uniform(0.02, 3);
  if (e.is_adiabatic() && random.below(3) == 0) {
    e.heat_loss = 3e-3 * e.P / e.dt * random.log_uniform(0.01, 5);
    e.wall_T = random.uniform(300, 900);
    e.absorption = e.heat_loss * std::max(0.0, e.wall_T - 600) * 1e-5;  // in half of these
  }
  add_random_series(random, e, fuel);
  return e;
}

// The experiments as the cells of one call. They share a reactor.
struct Batch {
  explicit Batch(std::span<const Experiment> experiments) : status(experiments.size()) {
    for (const Experiment& e : experiments) {
      for (const auto& [name, rows] : e.series)
        series.push_back({name, rows.times, rows.values, T.size()});
      T.push_back(e.T);
      P.push_back(e.P);
      Y.insert(Y.end(), e.Y.begin(), e.Y.end());
      dt.push_back(e.dt);
      residence_time.push_back(e.residence_time);
      heat_loss.push_back(e.heat_loss);
      absorption.push_back(e.absorption);
      wall_T.push_back(e.wall_T);
    }
  }

  Cells view() {
    Cells cells{.count = T.size(),
                .temperature_K = {T.data()},
                .pressure = {P.data()},
                .species = cell_major(Y.data(), Y.size() / T.size()),
                .dt_s = {dt.data()},
                .status = {status.data()},
                .forcing = series,
                .residence_time_s = {residence_time.data()}};
    if (std::ranges::max(heat_loss) == 0) return cells;
    cells.heat_loss = {heat_loss.data()};
    cells.absorption = {absorption.data()};
    cells.wall_temperature_K = {wall_T.data()};
    return cells;
  }
  // The mass fractions, and then T.
  [[nodiscard]] Numbers state(std::size_t cell) const {
    const auto row = std::span(Y).subspan(cell * Y.size() / T.size(), Y.size() / T.size());
    Numbers y(row.begin(), row.end());
    y.push_back(T[cell]);
    return y;
  }

  Numbers T, P, Y, dt, residence_time, heat_loss, absorption, wall_T;
  std::vector<Series> series;
  std::vector<Status> status;
};

}  // namespace kindling::test
