#include "reduction/trials.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "workspace/mechanism_access.hpp"

namespace kindling {
namespace {

// Screening only chooses what is tried in earnest, so it takes a looser rtol.
constexpr double screening_rtol_share = 1e-3;
// A part that needs this many times the whole's steps is no gain.
constexpr std::uint64_t most_steps_ratio = 20;

double or_infinity(double miss) { return std::isnan(miss) ? HUGE_VAL : miss; }

}  // namespace

Trials::Trials(ReductionContext& context, Targets& targets, const Options& options)
    : context(context), targets(targets), options_(options) {
  if (targets.has(Study::burnout)) {
    options_.max_steps = static_cast<int>(
        std::min<std::uint64_t>(options.max_steps, most_steps_ratio * targets.usual_steps));
  }
}

Mechanism Trials::part_with(const SpeciesSet& kept) const {
  return MechanismAccess::part_of(context.whole,
                                  subset(MechanismAccess::data(context.whole), kept));
}

// The cells keep all their items, and those of the species that have gone are gaps.
Options Trials::options_for(const Mechanism& part) const {
  Options options = options_;
  for (const Species& species : MechanismAccess::data(context.whole).species)
    options.species.push_back(part.species_index(species.name) ? species.name : "");
  return options;
}

Trial Trials::run(const Mechanism& part, double limit, std::vector<std::string> quasi_steady) {
  Options options = options_for(part);
  options.quasi_steady = std::move(quasi_steady);
  StudyRunner runner(context, part, options);
  Trial trial{.step = {part.species_count()}};
  Outcomes outcomes;
  for (std::size_t k = 0; k < targets.all.size(); ++k) {
    const Target& target = targets.all[k];
    if (k == 0 || target.study != targets.all[k - 1].study) {
      if (trial.worst_miss > limit) break;
      outcomes = runner.run(target.study, targets.conditions(target.study).all());
    }
    const double value = trial.values.emplace_back(outcomes[target.row][target.item]);
    const double error = or_infinity(std::abs(value / target.due - 1));
    const bool is_temperature = target.study == Study::burnout && target.item == 0;
    if (target.is_given && target.study == Study::ignition)
      trial.step.delay_error = std::max(trial.step.delay_error, error);
    if (target.is_given && is_temperature)
      trial.step.temperature_error_K = std::max(trial.step.temperature_error_K, error * target.due);
    // Most of T's error comes at once, with a product such as NO, so it need not be saved up.
    const double miss = error / target.allowed * (is_temperature ? limit : 1);
    if (miss <= trial.worst_miss) continue;
    trial.worst_miss = miss;
    trial.worst_target = k;
  }
  return trial;
}

// Each group is a cell whose multipliers turn its reactions off. The first cell has them all.
std::vector<std::vector<double>> Trials::screen(const Mechanism& part,
                                                std::span<const std::vector<std::size_t>> groups,
                                                std::span<const std::size_t> watched,
                                                double hopeless) {
  const std::size_t reactions = part.reaction_count();
  Options options = options_for(part);
  options.rtol = std::clamp(screening_rtol_share * context.goal.error, options.rtol, 1.0);
  options.multiplied_reactions.resize(reactions);
  std::iota(options.multiplied_reactions.begin(), options.multiplied_reactions.end(), 0);
  StudyRunner runner(context, part, options);

  std::vector<std::vector<double>> moves(groups.size());
  std::vector<std::size_t> open(groups.size());
  std::iota(open.begin(), open.end(), 0);
  for (const std::size_t k : watched) {
    const Target& target = targets.all[k];
    std::vector<double> multipliers((open.size() + 1) * reactions, 1);
    for (std::size_t cell = 1; cell <= open.size(); ++cell) {
      for (const std::size_t r : groups[open[cell - 1]]) multipliers[cell * reactions + r] = 0;
    }
    Cells cells = targets.conditions(target.study).repeated(target.row, open.size() + 1);
    cells.rate_multipliers = cell_major(multipliers.data(), reactions);
    const Outcomes outcomes = runner.run(target.study, cells);
    for (std::size_t cell = 1; cell <= open.size(); ++cell) {
      std::vector<double>& own = moves[open[cell - 1]];
      own.push_back(target.miss(outcomes[cell][target.item]) -
                    target.miss(outcomes[0][target.item]));
      if (!(std::abs(own.back()) <= hopeless)) own.clear();
    }
    std::erase_if(open, [&](std::size_t group) { return moves[group].empty(); });
  }
  return moves;
}

bool Trials::runs_idle_cells(const Mechanism& part, std::vector<std::string> quasi_steady) {
  constexpr double hot_K = 1500;
  Options options = options_for(part);
  options.quasi_steady = std::move(quasi_steady);
  options.max_steps = Options().max_steps;
  StudyRunner runner(context, part, options);
  const auto runs = [&](const Cells& cells) {
    runner.run(Study::burnout, cells);
    return std::ranges::count(runner.statuses, Status::ok) == std::ssize(runner.statuses);
  };
  ConditionSet& unburnt = targets.conditions(Study::flame);
  std::array T{unburnt.temperature_K(0), hot_K};
  double P = unburnt.pressure(0);
  for (std::size_t i = 0; i < context.whole.species_count(); ++i) {
    std::vector<double> pure(context.whole.species_count());
    pure[i] = 1;
    if (unburnt.species(0)[i] > 0 && !runs({T.size(), {T.data()}, {&P, 0}, {pure.data(), 0}}))
      return false;
  }
  return runs(unburnt.given());
}

}  // namespace kindling
