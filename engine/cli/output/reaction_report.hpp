// What a command tells of the reactions: their names, and the budget of a species.
#pragma once

#include <kindling/mechanism.hpp>

#include <iosfwd>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "cli/arguments/arguments.hpp"
#include "cli/output/plot.hpp"

namespace kindling::cli {

// "3: H2 + O <=> H + OH"
std::string reaction_name(const MechanismData& mechanism, std::size_t reaction);
std::vector<std::string> reaction_names(const MechanismData& mechanism);

// The reactions that matter most to the first cell that has a result.
class ReactionRanking {
 public:
  // Throws an Error for arguments that do not go together.
  ReactionRanking(const AnalysisArguments& arguments, const Mechanism& mechanism);

  [[nodiscard]] bool is_wanted() const { return species_.has_value(); }
  // A later budget of the same cell takes the place of an earlier one.
  void see_budget(std::size_t cell, std::span<const double> progress);
  void print(std::ostream& out) const;
  [[nodiscard]] Plot plot() const;

 private:
  [[nodiscard]] std::vector<Bar> largest(double sign) const;
  [[nodiscard]] std::string heading() const;

  const MechanismData& mechanism_;
  std::optional<std::size_t> species_;
  std::vector<double> yields_;  // of the species, by reaction
  std::optional<std::size_t> cell_;
  std::vector<double> shares_;  // by reaction
};

}  // namespace kindling::cli
