// The table of the members of Options, but for `progress`. Their checks, the command, the replay of
// failed cells, C, MPI and Python all read it.
#pragma once

#include <kindling/options.hpp>

#include <algorithm>
#include <string>
#include <vector>

#include "host/member.hpp"
#include "reactor/reactor_kinds.hpp"

namespace kindling {

enum class Sign { any, not_negative, positive };

inline constexpr double default_atol = 1e-12;

struct OptionField {
  Sign sign = Sign::any;
  const char* help = nullptr;  // if the command has it; the default is added, unless it ends in one
  bool is_processor = false;   // it chooses where the work runs, not what the work is
  bool is_for_gas = false;
};

template <class Visit>
void for_each_option(Visit visit) {
  using F = OptionField;
  visit(KINDLING_MEMBER(reactor), F{Sign::any, "isothermal and constant-enthalpy hold the volume"});
  visit(KINDLING_MEMBER(rtol), F{Sign::positive, "Relative tolerance"});
  visit(KINDLING_MEMBER(atol),
        F{Sign::positive, "Absolute tolerance (1e-12; for KPP, by the model's units)"});
  visit(KINDLING_MEMBER(linear_solver),
        F{Sign::any, "LU on all lanes at once, or KLU cell by cell"});
  visit(KINDLING_MEMBER(isa), F{Sign::any, "Instruction set", true});
  visit(KINDLING_MEMBER(kernels),
        F{Sign::any, "Machine code made for the mechanism, or tables", true});
  visit(KINDLING_MEMBER(threads), F{Sign::not_negative, "Threads (OpenMP's number)", true});
  visit(KINDLING_MEMBER(max_steps), F{Sign::positive, "Steps that a cell may try"});
  visit(KINDLING_MEMBER(max_undershoot),
        F{Sign::not_negative, "How far below zero a mass fraction may come in"});
  visit(KINDLING_MEMBER(max_sum_error),
        F{Sign::not_negative, "How far from one their sum may be", false, true});
  visit(KINDLING_MEMBER(conserve), F{});
  visit(KINDLING_MEMBER(replaced_species), F{});
  visit(KINDLING_MEMBER(basis), F{});
  visit(KINDLING_MEMBER(units), F{});
  visit(KINDLING_MEMBER(species), F{});
  visit(KINDLING_MEMBER(molecular_weights), F{});
  visit(KINDLING_MEMBER(species_atol), F{});
  visit(KINDLING_MEMBER(min_temperature_K),
        F{Sign::any, "A cell that starts below this, in K, does not react", false, true});
  visit(KINDLING_MEMBER(multiplied_reactions), F{});
  visit(KINDLING_MEMBER(quasi_steady), F{});
  visit(KINDLING_MEMBER(precision), F{Sign::any, "Whether cells are first tried in float"});
}

// "--max-steps" for max_steps.
inline std::string flag_of(std::string name) {
  if (name.ends_with("_K")) name.resize(name.size() - 2);
  std::ranges::replace(name, '_', '-');
  return "--" + name;
}

// The words for an enumeration's values, in their order.
using Choices = std::vector<const char*>;

inline Choices choices_of(Basis /*kind*/) {
  return {"mass-fractions", "partial-densities", "concentrations"};
}
inline Choices choices_of(LinearSolver /*kind*/) { return {"lanes", "klu"}; }
inline Choices choices_of(Precision /*kind*/) { return {"mixed", "double"}; }
inline Choices choices_of(Kernels /*kind*/) { return {"generated", "portable"}; }
inline Choices choices_of(Isa /*kind*/) {
  return {isa_name(Isa::best), isa_name(Isa::baseline), isa_name(Isa::avx2), isa_name(Isa::avx512)};
}
inline Choices choices_of(Reactor /*kind*/) {
  Choices names(reactor_kinds.size());
  std::ranges::transform(reactor_kinds, names.begin(), &ReactorKind::name);
  return names;
}

}  // namespace kindling
