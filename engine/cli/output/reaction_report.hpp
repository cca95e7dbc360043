// What a command tells of the reactions: their names, and those that matter most.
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

// "source(NO)", "flow(NO)" or "deposition(NO)", for an item of Cells::exchange.
std::string exchange_name(const MechanismData& mechanism, std::size_t item);

// The reactions that matter most to the first cell that has a result.
class ReactionRanking {
 public:
  // It ranks by sensitivity if there is any, and else by the budget of the species that --of names.
  // `result` names what is differentiated, where the command and not --of says so.
  // Throws an Error for arguments that do not go together.
  ReactionRanking(const AnalysisArguments& arguments, const Mechanism& mechanism,
                  const char* result = nullptr);

  [[nodiscard]] bool is_wanted() const { return !heading_.empty(); }
  // Later values of the same cell take the place of earlier ones.
  void see_budget(std::size_t cell, std::span<const double> progress,
                  std::span<const double> exchange);
  void see_sensitivity(std::size_t cell, std::span<const double> row);
  void print(std::ostream& out) const;
  [[nodiscard]] Plot plot() const;

 private:
  template <class Size>
  [[nodiscard]] std::vector<Bar> largest(std::size_t count, Size size) const;
  [[nodiscard]] std::vector<Bar> largest_of_sign(double sign) const;
  [[nodiscard]] std::vector<Bar> most_sensitive() const;
  [[nodiscard]] std::string label(std::size_t share) const;
  [[nodiscard]] std::string heading() const;

  const MechanismData& mechanism_;
  std::string heading_;
  std::size_t species_ = 0;
  std::vector<double> yields_;  // of the species, by reaction, for a budget
  std::optional<std::size_t> cell_;
  std::vector<double> shares_;  // by reaction, and in a budget then by term
};

}  // namespace kindling::cli
