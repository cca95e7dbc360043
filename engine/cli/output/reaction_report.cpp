#include "cli/output/reaction_report.hpp"

#include <fmt/format.h>
#include <kindling/error.hpp>

#include <algorithm>
#include <numeric>
#include <ostream>

#include "formats/gas/notation.hpp"
#include "mechanism/reaction_terms.hpp"
#include "mechanism/stoichiometry.hpp"
#include "solver/mechanism_access.hpp"
#include "tables/mixtures.hpp"
#include "text/strings.hpp"

namespace kindling::cli {
namespace {

constexpr std::size_t most_of_a_sign = 6;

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

ReactionRanking::ReactionRanking(const AnalysisArguments& arguments, const Mechanism& mechanism)
    : mechanism_(MechanismAccess::data(mechanism)) {
  if (arguments.of.empty()) return;
  if (arguments.budget.empty()) throw Error("--of needs --budget");
  const OptionText named{"--of", arguments.of};
  const std::vector<Term> listed = parse_species_list(named, mechanism_);
  if (listed.size() > 1) named.refuse("name one species");
  species_ = listed.front().species;
  for (const Reaction& reaction : mechanism_.reactions)
    yields_.push_back(find_term(net_change(reaction, mechanism_), *species_).value_or(0));
}

void ReactionRanking::see_budget(std::size_t cell, std::span<const double> progress) {
  if (!species_ || cell > cell_.value_or(cell)) return;
  cell_ = cell;
  shares_.resize(yields_.size());
  std::ranges::transform(yields_, progress, shares_.begin(), std::multiplies());
}

std::vector<Bar> ReactionRanking::largest(double sign) const {
  std::vector<std::size_t> order(shares_.size());
  std::iota(order.begin(), order.end(), std::size_t{0});
  std::ranges::stable_sort(order, std::greater(), [&](std::size_t r) { return sign * shares_[r]; });
  std::vector<Bar> bars;
  for (const std::size_t r : order) {
    if (bars.size() < most_of_a_sign && sign * shares_[r] > 0)
      bars.push_back({reaction_name(mechanism_, r), shares_[r]});
  }
  return bars;
}

std::string ReactionRanking::heading() const {
  return fmt::format("{} made in cell {}{}", mechanism_.species[*species_].name,
                     cell_.value_or(0) + 1,
                     mechanism_.kind == MechanismKind::gas ? " (kmol/m3)" : "");
}

void ReactionRanking::print(std::ostream& out) const {
  if (!cell_) return;
  out << printable(heading(), 200) << '\n';
  for (const double sign : {1.0, -1.0}) {
    double total = 0;
    for (const double share : shares_) total += sign * share > 0 ? share : 0;
    out << fmt::format("{:<9}{:>10.3e}\n", sign > 0 ? "Sources" : "Sinks", total);
    for (const Bar& bar : largest(sign))
      out << fmt::format("  {:5.1f}% {:>10.3e}  {}\n", 100 * bar.length / total, bar.length,
                         printable(bar.label, 200));
  }
}

Plot ReactionRanking::plot() const {
  Plot plot{.x = {heading()}, .bars = largest(1)};
  const std::vector<Bar> sinks = largest(-1);
  plot.bars.insert(plot.bars.end(), sinks.rbegin(), sinks.rend());
  return plot;
}

}  // namespace kindling::cli
