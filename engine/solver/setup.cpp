#include "solver/setup.hpp"

#include <fmt/format.h>
#include <kindling/error.hpp>

#include <algorithm>
#include <cmath>

#include "bdf/demands.hpp"
#include "solver/mechanism_access.hpp"

namespace kindling {
namespace {

// C and Fortran hosts pass plain integers.
template <class Choice>
void require_one_of(Choice choice, Choice last, const char* name) {
  require(choice >= Choice{} && choice <= last, name, "one of its named values",
          static_cast<int>(choice));
}

Isa best_isa() {
  for (const Isa isa : {Isa::avx512, Isa::avx2}) {
    if (isa_available(isa)) return isa;
  }
  return Isa::baseline;
}

}  // namespace

Options checked(Options options) {
  const Options& o = options;
  check_limits(o.rtol, o.max_steps);
  if (o.atol) require_positive(*o.atol, "atol");
  require(o.threads >= 0, "threads", "0 or more", o.threads);
  require(o.max_undershoot >= 0, "max_undershoot", "0 or more", o.max_undershoot);
  require(o.max_sum_error >= 0, "max_sum_error", "0 or more", o.max_sum_error);
  require(!std::isnan(o.min_temperature_K), "min_temperature_K", "a number", o.min_temperature_K);
  require_one_of(o.reactor, Reactor::constant_enthalpy, "reactor");
  require_one_of(o.basis, Basis::concentrations, "basis");
  require_one_of(o.linear_solver, LinearSolver::klu, "linear_solver");
  if (!o.conserve && !o.replaced_species.empty()) throw Error("replaced_species needs conserve");
  if (!isa_available(o.isa)) {
    throw Error(fmt::format("the instruction set {} is not available here; the best is {}",
                            isa_name(o.isa), isa_name(best_isa())));
  }
  if (o.isa == Isa::best) options.isa = best_isa();
  return options;
}

ReactorModel make_model(const Mechanism& mechanism, const Options& options,
                        const HostLayout& layout) {
  std::vector<std::size_t> replaced;
  for (const std::string& name : options.replaced_species) {
    const auto species = mechanism.species_index(name);
    if (!species) throw Error(fmt::format("cannot replace '{}': it is not a species", name));
    replaced.push_back(*species);
  }
  std::vector<bool> multiplied(mechanism.reaction_count());
  for (const std::size_t reaction : options.multiplied_reactions) {
    require(reaction < multiplied.size() && !multiplied[reaction], "multiplied_reactions",
            "distinct and below the count of reactions", static_cast<double>(reaction));
    multiplied[reaction] = true;
  }
  const MechanismData& data = MechanismAccess::data(mechanism);
  return {data,
          {.reactor = options.reactor,
           .constraints = options.conserve ? plan_constraints(data, replaced) : ConstraintPlan{},
           .multiplied_reactions = options.multiplied_reactions,
           .atol_scales = layout.by_species(options.species_atol, "species_atol")}};
}

LaneGroupFactory& factory_for([[maybe_unused]] Isa isa) {
#ifdef KINDLING_HAS_AVX
  if (isa == Isa::avx512) return avx512::make_lane_group;
  if (isa == Isa::avx2) return avx2::make_lane_group;
#endif
  return baseline::make_lane_group;
}

}  // namespace kindling
