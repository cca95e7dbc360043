#include "reduction/ranking.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <queue>

#include "mechanism/stoichiometry.hpp"
#include "workspace/mechanism_access.hpp"

namespace kindling {
namespace {

// A state is taken whenever the time has grown by this factor or T has moved this far.
constexpr double time_factor = 1.3;
constexpr double temperature_step_K = 40;
// In delays. Earlier states hold only traces, and later ones only slow chemistry such as NO's.
constexpr double first_time = 0.01;
constexpr double last_time = 2;

// Chooses the states of one history.
struct Sampling {
  double delay_s = 0;
  double half_burnt_K = 0;
  double last_K = 0;
  double last_s = first_time * delay_s;
  double end_s = HUGE_VAL;

  bool takes(const Snapshot& now) {
    // A delay may count from a later time than the start, as from the end of a compression.
    if (now.time_s > delay_s && now.temperature_K > half_burnt_K)
      end_s = std::min(end_s, last_time * now.time_s);
    if (now.time_s < time_factor * last_s &&
        std::abs(now.temperature_K - last_K) < temperature_step_K)
      return false;
    last_s = now.time_s;
    last_K = now.temperature_K;
    return true;
  }
};

// An edge leads from a species to each that shares one of its reactions.
class RelationGraph {
 public:
  explicit RelationGraph(const MechanismData& mechanism)
      : mechanism_(mechanism), edges_(mechanism.species.size()) {
    std::map<std::pair<std::size_t, std::size_t>, std::size_t> numbers;
    for (std::size_t r = 0; r < mechanism.reactions.size(); ++r) {
      const std::vector<std::size_t> partners = participants(mechanism.reactions[r]);
      for (const auto& [species, yield] : net_change(mechanism.reactions[r], mechanism)) {
        Share& share = shares_.emplace_back(Share{r, species, yield});
        for (const std::size_t partner : partners) {
          const auto [found, is_new] = numbers.try_emplace({species, partner}, numbers.size());
          if (is_new) edges_[species].push_back({partner, found->second});
          share.edges.push_back(found->second);
        }
      }
    }
    edge_count_ = numbers.size();
  }

  // A's dependence on B is the net rate of A in their common reactions, over the larger of A's
  // production and consumption. It multiplies along a path, and the strongest path counts. Each
  // target starts with its net rate, by mass, over the largest of any species.
  [[nodiscard]] std::vector<double> importance(std::span<const double> rates,
                                               const SpeciesSet& targets) const {
    std::vector<double> common(edge_count_);
    std::vector<double> made(edges_.size());
    std::vector<double> used(edges_.size());
    for (const Share& share : shares_) {
      const double rate = share.yield * rates[share.reaction];
      (rate > 0 ? made : used)[share.species] += std::abs(rate);
      for (const std::size_t edge : share.edges) common[edge] += rate;
    }
    std::priority_queue<std::pair<double, std::size_t>> open;
    double largest = 0;
    for (std::size_t i = 0; i < edges_.size(); ++i) {
      const double flux = std::abs(made[i] - used[i]) * mechanism_.species[i].weight_kg_kmol;
      largest = std::max(largest, flux);
      if (targets[i] && flux > 0) open.emplace(flux, i);
    }
    std::vector<double> found(edges_.size());
    while (!open.empty()) {
      const auto [flux, i] = open.top();
      open.pop();
      if (found[i] > 0) continue;
      found[i] = flux / largest;
      for (const auto& [partner, edge] : edges_[i]) {
        const double passed = flux * std::abs(common[edge]) / std::max(made[i], used[i]);
        if (found[partner] == 0 && passed / largest > 0) open.emplace(passed, partner);
      }
    }
    return found;
  }

 private:
  struct Share {
    std::size_t reaction = 0;
    std::size_t species = 0;
    double yield = 0;
    std::vector<std::size_t> edges;
  };
  struct Edge {
    std::size_t partner = 0;
    std::size_t number = 0;
  };

  const MechanismData& mechanism_;
  std::vector<Share> shares_;
  std::vector<std::vector<Edge>> edges_;  // by species
  std::size_t edge_count_ = 0;
};

std::vector<double> net_rates(Solver& solver, Snapshot now, std::size_t reactions) {
  std::vector<double> species(now.species.begin(), now.species.end());
  std::vector<double> rates(reactions);
  std::vector<double> reverse(reactions);
  solver.reaction_rates({1, {&now.temperature_K}, {&now.pressure}, {species.data()}},
                        {rates.data()}, {reverse.data()});
  for (std::size_t r = 0; r < reactions; ++r) rates[r] -= reverse[r];
  return rates;
}

void raise_to(std::vector<double>& largest, std::span<const double> values) {
  for (std::size_t i = 0; i < values.size(); ++i) largest[i] = std::max(largest[i], values[i]);
}

void sample_ignitions(Trials& trials, const Options& options, const StudyRunner::Sampler& sample) {
  ConditionSet conditions = trials.targets.conditions(Study::ignition);
  std::vector<Sampling> samplings;
  for (const Target& target : trials.targets.all) {
    if (!target.is_given || target.item > 0) continue;
    if (target.study == Study::ignition)
      samplings.push_back({target.due, 0, conditions.temperature_K(target.row)});
    if (target.study == Study::burnout)
      samplings[target.row].half_burnt_K = (samplings[target.row].last_K + target.due) / 2;
  }
  const auto see = [&](Snapshot now) {
    const FloatEnvironment environment;
    Sampling& sampling = samplings[now.cell];
    const double before_s = sampling.last_s;
    if (!sampling.takes(now)) return true;
    now.time_s = std::max(now.time_s - before_s, 0.0);
    sample(now);
    return sampling.last_s < sampling.end_s;
  };
  trials.context.environment.as_host([&] {
    Solver(trials.context.whole, options)
        .trace(conditions.given(), {.end_s = trials.context.goal.end_s}, see);
  });
}

}  // namespace

Ranking rank_species(Trials& trials, const Options& options, const SpeciesSet& needed) {
  const Mechanism& mechanism = trials.context.whole;
  const RelationGraph graph(MechanismAccess::data(mechanism));
  const std::vector<double> none(mechanism.species_count());
  Ranking ranking{none, none, Supplies(MechanismAccess::data(mechanism))};
  Solver evaluator(mechanism, options);
  const auto sample = [&](const Snapshot& state) {
    const std::vector<double> rates = net_rates(evaluator, state, mechanism.reaction_count());
    raise_to(ranking.importance, graph.importance(rates, needed));
    ranking.supplies.add(rates, state.time_s * state.temperature_K / state.pressure);
    raise_to(ranking.mass_fraction, state.species);
  };
  if (trials.targets.has(Study::ignition)) sample_ignitions(trials, options, sample);
  StudyRunner runner(trials.context, mechanism, options);
  for (const Study study : {Study::extinction, Study::flame}) {
    if (trials.targets.has(study))
      runner.run(study, trials.targets.conditions(study).given(), sample);
  }
  return ranking;
}

}  // namespace kindling
