#include "sampling/sampler.hpp"

#include <kindling/error.hpp>
#include <kindling/solver.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace kindling {
namespace {

struct Range {
  double low;
  double high;
};

constexpr std::size_t history_count = 32;
constexpr std::size_t steps_kept_per_history = 128;
constexpr Range equivalence_ratios{0.5, 2};
constexpr Range ignition_temperatures_K{1000, 1600};
constexpr Range fresh_temperatures_K{300, 900};
constexpr Range blended_shares{0.001, 0.1};
constexpr double share_igniting = 0.6;
constexpr double share_fresh = 0.2;

constexpr double longest_history_s = 10;
constexpr double ignition_rise_K = 400;
constexpr double burnt_after_delays = 10;
// Before this, the steps are the integrator's start and not the mixture's chemistry.
constexpr double first_sampled_time_s = 1e-7;

}  // namespace

// Follows one history. Steps crowd where the chemistry is fast, as a flame's mesh cells do. It has
// its own random numbers, so the order in which the histories report does not matter.
class CellSampler::Recorder {
 public:
  Recorder(History& history, std::uint64_t seed) : history_(history), random_(seed) {}

  // False once the gas is burnt.
  bool record(const Snapshot& now) {
    history_.burnt = {now.temperature_K, {now.species.begin(), now.species.end()}};
    if (now.temperature_K < history_.unburnt.temperature_K + ignition_rise_K) delay_s_ = now.time_s;
    if (now.time_s < first_sampled_time_s) return true;
    // Reservoir sampling: Vitter's algorithm R.
    const std::size_t place = random_.below(++steps_seen_);
    if (steps_seen_ <= steps_kept_per_history) {
      history_.steps.push_back(history_.burnt);
    } else if (place < steps_kept_per_history) {
      history_.steps[place] = history_.burnt;
    }
    return now.time_s <= burnt_after_delays * delay_s_;
  }

 private:
  History& history_;
  Random random_;
  std::size_t steps_seen_ = 0;
  double delay_s_ = 0;
};

CellSampler::CellSampler(const Mechanism& mechanism, const Premixer& premixer, double pressure_Pa,
                         std::uint64_t seed)
    : random_(seed), histories_(history_count) {
  std::vector<double> temperatures;
  std::vector<double> pressures(history_count, pressure_Pa);
  std::vector<double> species;
  std::vector<Recorder> recorders;
  for (History& history : histories_) {
    auto& [temperature, fractions] = history.unburnt;
    temperature = random_.uniform(ignition_temperatures_K.low, ignition_temperatures_K.high);
    fractions = premixer.mass_fractions(
        random_.log_uniform(equivalence_ratios.low, equivalence_ratios.high));
    temperatures.push_back(temperature);
    species.insert(species.end(), fractions.begin(), fractions.end());
    recorders.emplace_back(history, random_.next());
  }

  const auto stride = static_cast<std::ptrdiff_t>(mechanism.species_count());
  const Cells cells{.count = history_count,
                    .temperature_K = {temperatures.data()},
                    .pressure = {pressures.data()},
                    .species = {species.data(), stride}};
  Solver(mechanism).trace(cells, {.end_s = longest_history_s},
                          [&](const Snapshot& now) { return recorders[now.cell].record(now); });

  std::erase_if(histories_, [](const History& history) { return history.steps.empty(); });
  if (histories_.empty()) throw Error("no ignition history of this mixture could be integrated");
}

CellSampler::State CellSampler::draw_unblended() {
  const History& history = histories_[random_.below(histories_.size())];
  const double kind = random_.uniform(0, 1);
  if (kind < share_igniting) return history.steps[random_.below(history.steps.size())];
  if (kind >= share_igniting + share_fresh) return history.burnt;
  return {random_.uniform(fresh_temperatures_K.low, fresh_temperatures_K.high),
          history.unburnt.mass_fractions};
}

double CellSampler::draw(std::span<double> mass_fractions) {
  const State own = draw_unblended();
  const State other = draw_unblended();
  const double share = random_.log_uniform(blended_shares.low, blended_shares.high);
  const auto blend = [share](double a, double b) { return std::max(a + share * (b - a), 0.0); };
  std::ranges::transform(own.mass_fractions, other.mass_fractions, mass_fractions.begin(), blend);
  const double sum = std::accumulate(mass_fractions.begin(), mass_fractions.end(), 0.0);
  for (double& fraction : mass_fractions) fraction /= sum;
  return blend(own.temperature_K, other.temperature_K);
}

}  // namespace kindling
