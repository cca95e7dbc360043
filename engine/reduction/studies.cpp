#include "reduction/studies.hpp"

#include <algorithm>
#include <cmath>

#include "host/statistics.hpp"

namespace kindling {

// Flames and stirred reactors are at constant pressure, whatever the ignitions' reactor is.
Solver& StudyRunner::solver_for(Study study) {
  const bool flows = study == Study::extinction || study == Study::flame;
  std::optional<Solver>& solver = flows ? flowing_ : igniting_;
  if (solver) return *solver;
  Options options = options_;
  if (flows) options.reactor = Reactor::constant_pressure;
  if (flows) options.max_steps = Options().max_steps;
  return solver.emplace(part_, options);
}

void StudyRunner::count(const std::function<Statistics()>& call) {
  accumulate(context_.statistics, context_.environment.as_host(call));
}

// The species that have gone may be NaN.
void StudyRunner::raise_to_fractions(std::span<const double> mass_fractions,
                                     std::span<double> largest) const {
  const auto moles = [&](std::size_t i) {
    return mass_fractions[i] > 0 ? mass_fractions[i] / context_.whole.molecular_weight(i) : 0;
  };
  double total = 0;
  for (std::size_t i = 0; !largest.empty() && i < mass_fractions.size(); ++i) {
    if (std::ranges::count(options_.quasi_steady, context_.whole.species_name(i)) == 0)
      total += moles(i);
  }
  for (std::size_t k = 0; k < largest.size(); ++k)
    largest[k] = std::max(largest[k], moles(context_.kept[k]) / total);
}

Outcomes StudyRunner::change_states(Study study, Cells cells, const Sampler& sample) {
  const std::size_t width = context_.whole.species_count();
  std::vector<double> T(cells.count);
  std::vector<double> P(cells.count);
  std::vector<double> times_s(cells.count);
  species.resize(cells.count * width);
  for (std::size_t cell = 0; cell < cells.count; ++cell) {
    T[cell] = cells.temperature_K[cell];
    P[cell] = cells.pressure[cell];
    for (std::size_t i = 0; i < width; ++i) species[cell * width + i] = cells.species(cell, i);
  }
  cells.temperature_K = {T.data()};
  cells.pressure = {P.data()};
  cells.species = cell_major(species.data(), width);
  Solver& solver = solver_for(study);
  count([&] {
    return study == Study::burnout
               ? solver.advance(cells, context_.goal.end_s)
               : solver.steady_states(cells, Branch::extinction, {times_s.data()});
  });
  Outcomes outcomes;
  for (std::size_t cell = 0; cell < cells.count; ++cell) {
    const auto state = std::span(species).subspan(cell * width, width);
    std::vector<double>& own =
        outcomes.emplace_back(1, study == Study::burnout ? T[cell] : times_s[cell]);
    if (study == Study::burnout) own.resize(1 + context_.kept.size());
    raise_to_fractions(state, std::span(own).subspan(1));
    if (sample && times_s[cell] > 0) sample({cell, times_s[cell], T[cell], P[cell], state});
  }
  return outcomes;
}

Outcomes StudyRunner::burn_flames(const Cells& cells, const Sampler& sample) {
  constexpr std::size_t points_between_samples = 4;
  const std::size_t width = 3 + context_.whole.species_count();
  std::vector<double> speeds(cells.count);
  Flames flames{.speed = {speeds.data()}};
  const std::size_t size = sample || !context_.kept.empty() ? flames.profile_points * width : 0;
  std::vector<double> profiles(cells.count * size);
  if (size > 0) flames.profiles = cell_major(profiles.data(), size);
  Solver& solver = solver_for(Study::flame);
  count([&] { return solver.flames(cells, flames); });
  Outcomes outcomes;
  for (std::size_t cell = 0; cell < cells.count; ++cell) {
    std::vector<double>& own = outcomes.emplace_back(1 + context_.kept.size());
    own[0] = speeds[cell];
    for (std::size_t point = 1; point * width < size; ++point) {
      const double* const now = &profiles[cell * size + point * width];
      if (std::isnan(now[0])) break;
      raise_to_fractions({now + 3, now + width}, std::span(own).subspan(1));
      const double time_s = points_between_samples * (now[0] - *(now - width)) / now[1];
      if (sample && point % points_between_samples == 0)
        sample({cell, time_s, now[2], cells.pressure[cell], {now + 3, now + width}});
    }
  }
  return outcomes;
}

Outcomes StudyRunner::run(Study study, Cells cells, const Sampler& sample) {
  statuses.resize(cells.count);
  cells.status = {statuses.data()};
  Outcomes outcomes;
  if (study == Study::ignition) {
    const ReductionGoal& goal = context_.goal;
    std::vector<double> delays_s(cells.count);
    Solver& solver = solver_for(study);
    count([&] {
      return solver.ignition_delays(cells,
                                    {goal.criterion, goal.rise_K, goal.end_s, {delays_s.data()}});
    });
    for (const double delay_s : delays_s) outcomes.push_back({delay_s});
  } else {
    outcomes =
        study == Study::flame ? burn_flames(cells, sample) : change_states(study, cells, sample);
  }
  for (std::size_t cell = 0; cell < cells.count; ++cell) {
    if (statuses[cell] != Status::ok) std::ranges::fill(outcomes[cell], NAN);
  }
  return outcomes;
}

}  // namespace kindling
