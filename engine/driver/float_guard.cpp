#include "driver/float_guard.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "mechanism/constants.hpp"

namespace kindling {
namespace {

// The rates are compared at 200 to 4,400 K, and at these pressures.
constexpr std::size_t temperature_count = 32;
constexpr double lowest_K = 200;
constexpr double temperature_ratio = 1.105;
constexpr std::array pressures_Pa{1e2, 1e4, 1e6, 1e8};
// A species whose loss is fast follows the rates' errors, so they may be ten times rtol. A miss
// beyond this is no rounding, whatever the tolerance.
constexpr double most_miss_in_rtol = 10;
constexpr double most_miss = 1e-4;
// A rate of this many times the total concentration takes a day to change a species by 1e-12.
constexpr double negligible_per_s = 1e-17;

// A value below this share of its atol may lose its digits, or vanish. The least atol keeps that
// within the range of float.
constexpr double resolved_share = 1e-12;
constexpr double least_atol = 1e-20;
// The steps and their inverses must be in range too.
constexpr double shortest_s = 1e-20;
constexpr double longest_s = 1e20;

double temperature_at(std::size_t k) { return lowest_K * std::pow(temperature_ratio, k); }

// Each temperature's gross rates, in a mixture with as much of every species.
std::vector<std::vector<double>> gross_rates(const ReactorModel& model, RateEvaluator& rates,
                                             std::size_t lanes, double pressure_Pa) {
  std::vector<CellProblem> cells(temperature_count, model.blank_cell());
  std::vector<std::vector<double>> found;
  for (std::size_t k = 0; k < temperature_count; ++k) {
    CellProblem& cell = cells[k];
    const double T = temperature_at(k);
    std::ranges::fill(cell.y, 1 / static_cast<double>(model.species_count()));
    if (const Block own = model.unknowns.temperature) cell.y[own.first] = T;
    cell.inputs[Input::temperature_K] = {T};
    cell.inputs[Input::pressure_Pa] = {pressure_Pa};
    cell.inputs[Input::density_kg_m3] = {pressure_Pa / (gas_constant_J_kmol_K * T)};
    rates.place(k % lanes, cell);
    if ((k + 1) % lanes != 0) continue;
    rates.evaluate(RateEvaluator::channels);
    for (std::size_t lane = 0; lane < lanes; ++lane) {
      const std::span<const double> values = rates.detail(lane);
      found.emplace_back(values.begin(), values.end());
    }
  }
  return found;
}

using Verdicts = std::array<bool, temperature_count>;

Verdicts compare_rates(const ReactorModel& model, const LaneCode& in_double,
                       const LaneCode& in_float, double rtol) {
  const auto exact_lanes = in_double.make_rate_evaluator(model);
  const auto quick_lanes = in_float.make_rate_evaluator(model);
  const double allowed = std::min(most_miss_in_rtol * rtol, most_miss);
  Verdicts agrees;
  agrees.fill(true);
  for (const double P : pressures_Pa) {
    const auto exact = gross_rates(model, *exact_lanes, in_double.lanes, P);
    const auto quick = gross_rates(model, *quick_lanes, in_float.lanes, P);
    for (std::size_t k = 0; k < temperature_count; ++k) {
      const double negligible = negligible_per_s * P / (gas_constant_J_kmol_K * temperature_at(k));
      agrees[k] &= std::ranges::equal(exact[k], quick[k], [&](double a, double b) {
        return std::abs(a - b) <= allowed * std::abs(a) + negligible;
      });
    }
  }
  return agrees;
}

// A formula's value is checked in each cell, and a constant here.
bool constants_fit(const KineticsTable& table) {
  return std::ranges::all_of(table.groups, [](const ChannelGroup& group) {
    return std::ranges::all_of(
        group.scales, [](double k) { return k == 0 || std::isnormal(static_cast<float>(k)); });
  });
}

}  // namespace

std::optional<FloatRange> find_float_range(const ReactorModel& model, const LaneCode& in_double,
                                           const LaneCode& in_float, double rtol) {
  // Such a reactant runs out in steps that are too short for float.
  if (std::ranges::any_of(model.kinetics.powers, &Power::is_exhaustible)) return std::nullopt;
  if (!model.kind.is_gas)
    return constants_fit(model.kinetics) ? std::optional(FloatRange()) : std::nullopt;
  const Verdicts agrees = compare_rates(model, in_double, in_float, rtol);
  std::size_t first = 0;  // of the longest run that agrees
  std::size_t last = 0;
  for (std::size_t k = 0, start = 0; k < temperature_count; ++k) {
    if (!agrees[k]) start = k + 1;
    if (agrees[k] && k - start > last - first) std::tie(first, last) = std::pair(start, k);
  }
  if (first == last) return std::nullopt;
  return FloatRange{temperature_at(first), temperature_at(last), pressures_Pa.front(),
                    pressures_Pa.back()};
}

FloatGuard::FloatGuard(const ReactorModel& model)
    : model_(model), sources_(model.species_count()), is_there_(model.species_count()) {
  for (const Channel& channel : model.kinetics.channels) {
    for (const auto& [species, yield] : channel.net_change) {
      if (yield > 0 || channel.reverse != Reverse::none)
        sources_[species].push_back(&(yield > 0 ? channel.forward : channel.backward).factors);
    }
  }
  missing_.reserve(model.species_count());
  offspring_.reserve(model.species_count());
}

bool FloatGuard::admits(const CellProblem& cell) {
  const FloatRange& range = *model_.float_range;
  const double T = cell.initial(Input::temperature_K);
  const double P = cell.initial(Input::pressure_Pa);
  return cell.duration_s > shortest_s && cell.duration_s < longest_s && T >= range.lowest_K &&
         T <= range.highest_K && P >= range.lowest_Pa && P <= range.highest_Pa &&
         !has_lone_seed(cell);
}

// A species that is too small for float may be lost if the others make it again, or if nothing that
// depends on it can make itself. Otherwise it may be the seed of all that happens.
bool FloatGuard::has_lone_seed(const CellProblem& cell) {
  missing_.clear();
  for (std::size_t i = 0; i < model_.species_count(); ++i) {
    const double atol = model_.atol_of(i, cell);
    if (atol < least_atol) return true;
    is_there_[i] = cell.y[i] > resolved_share * atol;
    if (!is_there_[i]) missing_.push_back(i);
  }
  const auto is_seed = [&](std::size_t i) { return cell.y[i] > 0; };
  const auto sweep = [&](std::vector<std::size_t>& species, auto leaves) {
    return std::erase_if(species, leaves) > 0;
  };
  do {
    if (std::ranges::none_of(missing_, is_seed)) return false;
  } while (sweep(missing_, [&](std::size_t i) { return is_there_[i] = can_be_made(i); }));

  offspring_ = missing_;
  while (
      sweep(missing_, [&](std::size_t i) { return is_there_[i] = is_seed(i) || can_be_made(i); })) {
  }
  sweep(offspring_, [&](std::size_t i) { return !is_there_[i]; });
  while (sweep(offspring_, [&](std::size_t i) { return !(is_there_[i] = can_be_made(i)); })) {
  }
  return !offspring_.empty();
}

bool FloatGuard::can_be_made(std::size_t species) const {
  return std::ranges::any_of(sources_[species], [&](const std::vector<Index>* reactants) {
    return std::ranges::all_of(*reactants, [&](Index factor) {
      const std::size_t first_power = model_.species_count() + 1;
      return is_there_[factor < first_power
                           ? factor
                           : model_.kinetics.powers[factor - first_power].species] != 0;
    });
  });
}

}  // namespace kindling
