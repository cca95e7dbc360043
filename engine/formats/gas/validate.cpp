#include "formats/gas/validate.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "mechanism/duplicates.hpp"
#include "mechanism/reaction_terms.hpp"
#include "mechanism/thermo_values.hpp"

namespace kindling::gas {
namespace {

// Good fits meet to five digits. These are the relative jumps at which Cantera warns too.
constexpr double heat_capacity_jump = 1e-2;
constexpr double enthalpy_jump = 1e-3;  // of cp T
constexpr double entropy_jump = 1e-3;   // of s + cp

void check_seams(const Species& species, Location where, Diagnostics& diagnostics) {
  const Thermo& thermo = species.thermo;
  for (std::size_t i = 1; i < thermo.fits.size(); ++i) {
    const auto below = thermo_values(thermo.fits[i - 1], thermo.bounds_K[i]);
    const auto above = thermo_values(thermo.fits[i], thermo.bounds_K[i]);
    std::string jumps;
    const auto compare = [&](const char* name, double ThermoValues<double>::*value,
                             double allowed) {
      if (std::abs(above.*value - below.*value) <= allowed) return;
      jumps += fmt::format("{} {} from {:.5g} to {:.5g}", jumps.empty() ? ":" : ",", name,
                           below.*value, above.*value);
    };
    const double cp = std::abs(below.cp_over_R);
    compare("cp/R", &ThermoValues<double>::cp_over_R, heat_capacity_jump * cp);
    compare("h/RT", &ThermoValues<double>::h_over_RT, enthalpy_jump * cp);
    compare("s/R", &ThermoValues<double>::s_over_R, entropy_jump * (std::abs(below.s_over_R) + cp));
    if (jumps.empty()) continue;
    diagnostics.warning(where, fmt::format("the thermo fits of '{}' jump at {:g} K{}", species.name,
                                           thermo.bounds_K[i], jumps));
  }
}

// What a rate law's check() reports to. A cause is a format string for the values.
struct LawReport {
  Location where;
  Diagnostics& diagnostics;

  static void require(bool holds, const char* cause, auto... values) {
    if (!holds) throw Fault(fmt::format(fmt::runtime(cause), values...));
  }
  bool warn_unless(bool holds, const char* cause, auto... values) const {
    if (!holds) diagnostics.warning(where, fmt::format(fmt::runtime(cause), values...));
    return holds;
  }
};

void check_rate(const Reaction& reaction, const LawReport& report) {
  std::visit([&](const auto& law) { law.check(report); }, reaction.rate);
  const auto* plog = std::get_if<Plog>(&reaction.rate);
  if (plog && !reaction.duplicate && plog->sign() < 0 &&
      plog->has_term([](double a) { return a < 0; }))
    throw Fault("the PLOG rate has no positive term, and no duplicate");
  if (reaction.reverse_rate) reaction.reverse_rate->check(report);
}

void check_balance(const Draft& draft, const Reaction& reaction, Location where, bool allowed) {
  const auto is_defined = [&](const Term& term) { return draft.is_defined(term.species); };
  // A species whose definition failed has been reported already.
  if (!std::all_of(reaction.reactants.begin(), reaction.reactants.end(), is_defined) ||
      !std::all_of(reaction.products.begin(), reaction.products.end(), is_defined)) {
    return;
  }
  const auto imbalance = find_imbalance(draft.data(), reaction);
  if (!imbalance) return;
  const auto cause =
      fmt::format("the reaction is unbalanced: {} is {:g} on the left and {:g} on the right",
                  draft.data().elements[imbalance->element].symbol, imbalance->reactant_atoms,
                  imbalance->product_atoms);
  if (!allowed) throw Fault(cause + "; correct it, or allow unbalanced reactions");
  draft.diagnostics().warning(where, cause);
}

void check_repeats(const Draft& draft, bool allowed) {
  for (const Repeat& repeat : find_unmarked_repeats(draft.data().reactions)) {
    const Location where = draft.reaction_location(repeat.later);
    const Location other = draft.reaction_location(repeat.earlier);
    const auto cause = fmt::format(
        "the reaction repeats the one at {}",
        other.file == where.file ? fmt::format("line {}", other.line) : to_string(other));
    if (repeat.named_collider) {
      draft.diagnostics().warning(where,
                                  fmt::format("{} for the collider '{}'; both count", cause,
                                              draft.data().species[*repeat.named_collider].name));
    } else if (allowed) {
      draft.diagnostics().warning(where, cause + "; both count");
    } else {
      draft.diagnostics().error(where, cause + "; mark both as duplicates, or allow duplicates");
    }
  }
}

void check_marks(const Draft& draft, bool allowed) {
  if (draft.diagnostics().has_errors()) return;  // a partner may be among the faulty reactions
  const std::string cause = "the reaction is marked as a duplicate, but has no partner";
  for (const std::size_t reaction : find_lone_marks(draft.data().reactions)) {
    const Location where = draft.reaction_location(reaction);
    if (allowed) {
      draft.diagnostics().warning(where, cause);
    } else {
      draft.diagnostics().error(where, cause + "; remove the mark, or allow duplicates");
    }
  }
}

}  // namespace

void validate(Draft& draft, const LoadOptions& options, LoneMarks lone_marks) {
  draft.sum_negative_plogs();
  const MechanismData& data = draft.data();
  Diagnostics& diagnostics = draft.diagnostics();
  for (std::size_t i = 0; i < data.reactions.size(); ++i) {
    const Location where = draft.reaction_location(i);
    diagnostics.attempt(where, [&] {
      check_balance(draft, data.reactions[i], where, options.allow_unbalanced);
      check_rate(data.reactions[i], {where, diagnostics});
    });
  }
  check_repeats(draft, options.allow_duplicates);
  check_marks(draft, lone_marks == LoneMarks::warn || options.allow_duplicates);
  for (std::size_t i = 0; i < data.species.size(); ++i) {
    check_seams(data.species[i], draft.species_location(i), diagnostics);
  }
}

}  // namespace kindling::gas
