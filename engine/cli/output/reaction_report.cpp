#include "cli/output/reaction_report.hpp"

#include <fmt/format.h>
#include <kindling/error.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <ostream>

#include "formats/gas/notation.hpp"
#include "mechanism/reaction_terms.hpp"
#include "mechanism/stoichiometry.hpp"
#include "tables/mixtures.hpp"
#include "text/strings.hpp"
#include "workspace/mechanism_access.hpp"

namespace kindling::cli {
namespace {

constexpr std::size_t most_of_a_sign = 6;
constexpr std::size_t most_sensitivities = 12;

}  // namespace

std::string reaction_name(const MechanismData& mechanism, std::size_t reaction) {
  return fmt::format("{}: {}", reaction + 1,
                     gas::spell_equation(mechanism, mechanism.reactions[reaction]));
}

std::vector<std::string> reaction_names(const MechanismData& mechanism) {
  std::vector<std::string> names(mechanism.reactions.size());
  for (std::size_t r = 0; r < names.size(); ++r) names[r] = reaction_name(mechanism, r);
  return names;
}

std::string exchange_name(const MechanismData& mechanism, std::size_t item) {
  constexpr std::array terms{"source", "flow", "deposition"};
  const std::size_t species = mechanism.species.size();
  return fmt::format("{}({})", terms.at(item / species), mechanism.species[item % species].name);
}

ReactionRanking::ReactionRanking(const AnalysisArguments& arguments, const Mechanism& mechanism,
                                 const char* result)
    : mechanism_(MechanismAccess::data(mechanism)) {
  if (!arguments.sensitivity.empty()) {
    if (result == nullptr && arguments.of.empty())
      throw Error("--sensitivity needs --of, with T, P or a species");
    heading_ = fmt::format("d ln({}) / d ln(k)", result != nullptr ? result : arguments.of);
    return;
  }
  if (arguments.of.empty()) return;
  if (arguments.budget.empty()) throw Error("--of needs --sensitivity or --budget");
  const OptionText named{"--of", arguments.of};
  const std::vector<Term> listed = parse_species_list(named, mechanism_);
  if (listed.size() > 1) named.refuse("name one species");
  species_ = listed.front().species;
  heading_ = fmt::format("{} made{}", mechanism_.species[species_].name,
                         mechanism_.has_thermodynamics ? " (kmol/m3)" : "");
  for (const Reaction& reaction : mechanism_.reactions)
    yields_.push_back(find_term(net_change(reaction, mechanism_), species_).value_or(0));
}

void ReactionRanking::see_budget(std::size_t cell, std::span<const double> progress,
                                 std::span<const double> exchange) {
  if (yields_.empty() || cell > cell_.value_or(cell)) return;
  cell_ = cell;
  shares_.resize(yields_.size());
  std::ranges::transform(yields_, progress, shares_.begin(), std::multiplies());
  for (std::size_t k = species_; k < exchange.size(); k += mechanism_.species.size())
    shares_.push_back(exchange[k]);
}

void ReactionRanking::see_sensitivity(std::size_t cell, std::span<const double> row) {
  if (row.empty() || std::isnan(row[0]) || cell > cell_.value_or(cell)) return;
  cell_ = cell;
  shares_.assign(row.begin(), row.begin() + std::ssize(mechanism_.reactions));
}

template <class Size>
std::vector<Bar> ReactionRanking::largest(std::size_t count, Size size) const {
  std::vector<std::size_t> order(shares_.size());
  std::iota(order.begin(), order.end(), std::size_t{0});
  std::ranges::stable_sort(order, std::greater(), [&](std::size_t r) { return size(shares_[r]); });
  std::vector<Bar> bars;
  for (const std::size_t r : order) {
    if (bars.size() < count && size(shares_[r]) > 0) bars.push_back({label(r), shares_[r]});
  }
  return bars;
}

std::vector<Bar> ReactionRanking::largest_of_sign(double sign) const {
  return largest(most_of_a_sign, [=](double share) { return sign * share; });
}

std::vector<Bar> ReactionRanking::most_sensitive() const {
  return largest(most_sensitivities, [](double share) { return std::abs(share); });
}

std::string ReactionRanking::label(std::size_t share) const {
  const std::size_t reactions = mechanism_.reactions.size();
  if (share < reactions) return reaction_name(mechanism_, share);
  return exchange_name(mechanism_, (share - reactions) * mechanism_.species.size() + species_);
}

std::string ReactionRanking::heading() const {
  return fmt::format("{} in cell {}", heading_, cell_.value_or(0) + 1);
}

void ReactionRanking::print(std::ostream& out) const {
  if (!cell_) return;
  out << printable(heading(), 200) << '\n';
  if (yields_.empty()) {
    for (const Bar& bar : most_sensitive())
      out << fmt::format("  {:+9.4f}  {}\n", bar.length, printable(bar.label, 200));
    return;
  }
  for (const double sign : {1.0, -1.0}) {
    double total = 0;
    for (const double share : shares_) total += sign * share > 0 ? share : 0;
    out << fmt::format("{:<9}{:>10.3e}\n", sign > 0 ? "Sources" : "Sinks", total);
    for (const Bar& bar : largest_of_sign(sign))
      out << fmt::format("  {:5.1f}% {:>10.3e}  {}\n", 100 * bar.length / total, bar.length,
                         printable(bar.label, 200));
  }
}

Plot ReactionRanking::plot() const {
  if (yields_.empty()) return {.x = {heading()}, .bars = most_sensitive()};
  Plot plot{.x = {heading()}, .bars = largest_of_sign(1)};
  const std::vector<Bar> sinks = largest_of_sign(-1);
  plot.bars.insert(plot.bars.end(), sinks.rbegin(), sinks.rend());
  return plot;
}

}  // namespace kindling::cli
