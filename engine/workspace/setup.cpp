#include "workspace/setup.hpp"

#include <fmt/format.h>
#include <kindling/error.hpp>

#include <algorithm>
#include <cmath>

#include "bdf/demands.hpp"
#include "host/option_fields.hpp"
#include "workspace/mechanism_access.hpp"

namespace kindling {
namespace {

template <class T>
void check_option(const T& value, const char* name, Sign sign) {
  if constexpr (std::is_enum_v<T>) {  // C and Fortran hosts pass plain integers
    const int number = static_cast<int>(value);
    require(number >= 0 && number < std::ssize(choices_of(value)), name, "one of its named values",
            number);
  } else if constexpr (std::is_arithmetic_v<T>) {
    if (sign == Sign::positive) require_positive(value, name);
    const bool signed_too = sign == Sign::any;
    require(value >= (signed_too ? -HUGE_VAL : 0), name, signed_too ? "a number" : "0 or more",
            value);
  } else if constexpr (std::is_same_v<T, std::optional<double>>) {
    if (value) check_option(*value, name, sign);
  }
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
  for_each_option([&](auto member, const OptionField& field) {
    check_option(member(o), member.name, field.sign);
  });
  if (!o.conserve && !o.replaced_species.empty()) throw Error("replaced_species needs conserve");
  if (o.conserve && !o.quasi_steady.empty())
    throw Error("conserve cannot be used with quasi-steady species");
  if (!isa_available(o.isa)) {
    throw Error(fmt::format("the instruction set {} is not available here; the best is {}",
                            isa_name(o.isa), isa_name(best_isa())));
  }
  if (o.isa == Isa::best) options.isa = best_isa();
  return options;
}

std::vector<std::size_t> find_quasi_steady(const Mechanism& mechanism,
                                           const std::vector<std::string>& names) {
  if (names == std::vector<std::string>{"declared"}) {
    const std::vector<std::size_t>& declared = MechanismAccess::data(mechanism).quasi_steady;
    if (declared.empty()) throw Error("the mechanism declares no qssa_species");
    return declared;
  }
  std::vector<std::size_t> found;
  for (const std::string& name : names) {
    const auto species = mechanism.species_index(name);
    if (!species)
      throw Error(fmt::format("'{}' cannot be quasi-steady: it is not a species", name));
    if (std::ranges::count(found, *species) > 0)
      throw Error(fmt::format("the quasi-steady species name '{}' twice", name));
    found.push_back(*species);
  }
  return found;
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
           .atol_scales = layout.by_species(options.species_atol, "species_atol", default_atol),
           .quasi_steady = layout.quasi_steady}};
}

const LaneCode& lane_code_for([[maybe_unused]] Isa isa, LaneKind kind) {
  const bool in_float = kind.is_float;
#ifdef KINDLING_HAS_AVX
  if (isa != Isa::baseline && kind.is_narrow)
    return in_float ? xmm_float::lane_code : xmm::lane_code;
  if (isa == Isa::avx512) return in_float ? avx512_float::lane_code : avx512::lane_code;
  if (isa == Isa::avx2) return in_float ? avx2_float::lane_code : avx2::lane_code;
#endif
  return in_float ? baseline_float::lane_code : baseline::lane_code;
}

}  // namespace kindling
