// All that is worked out once for a mechanism in a reactor, and shared by the threads.
#pragma once

#include <kindling/options.hpp>

#include <cstddef>
#include <vector>

#include "kinetics/formula_plan.hpp"
#include "kinetics/kinetics_table.hpp"
#include "kinetics/mixture_energy.hpp"
#include "linalg/lu_pattern.hpp"
#include "mechanism/invariants/invariants.hpp"
#include "mechanism/mechanism_data.hpp"
#include "reactor/adjoint_plan.hpp"
#include "reactor/cell_problem.hpp"
#include "reactor/constraint_plan.hpp"
#include "reactor/integrals.hpp"
#include "reactor/machine_code.hpp"
#include "reactor/quasi_steady_plan.hpp"
#include "reactor/reactor_kinds.hpp"
#include "reactor/terms/terms.hpp"
#include "transport/transport_table.hpp"

namespace kindling {

// A run of unknowns. It is false if the reactor has none of its kind.
struct Block {
  std::size_t first = 0;
  std::size_t size = 0;

  explicit operator bool() const { return size > 0; }
  [[nodiscard]] std::size_t end() const { return first + size; }
};

struct Unknowns {
  // The state:
  Block species;  // moles per unit mass, or a KPP model's concentrations
  Block temperature;
  // Their entries among the species stay zero, so they count in no total, energy or invariant.
  Block quasi_steady;
  // The Newton system adds these, which keep it sparse or hold constraints:
  Block total;  // of a gas's species
  Block sums;   // of concentrations, which a KPP model's rates follow
  Block constraints;
};

// Where each part of the Newton matrix starts among its values. The species' block comes first.
struct NewtonLayout {
  std::size_t total_column = 0;        // over the species
  std::size_t temperature_column = 0;  // over the species
  std::size_t temperature_row = 0;     // over the species, then T, then the total
  std::size_t total_row = 0;           // over the species, then the total
  std::size_t sum_rows = 0;            // each over its members, then itself
  // Then comes the diagonal of each quasi-steady species' unused entry.
  std::size_t constraints = 0;  // as LaneConstraints writes them
};

// What a solver's options decide about the equations.
struct ModelChoices {
  Reactor reactor = Reactor::constant_pressure;
  ConstraintPlan constraints;
  std::vector<std::size_t> multiplied_reactions;
  std::vector<double> atol_scales;  // per species; empty means ones
  std::vector<std::size_t> quasi_steady;
};

// Where float has every rate right.
struct FloatRange {
  double lowest_K = 0;
  double highest_K = HUGE_VAL;
  double lowest_Pa = 0;
  double highest_Pa = HUGE_VAL;
};

struct ReactorModel {
  ReactorModel(const MechanismData& mechanism, ModelChoices choices);

  // Only integration needs the invariants and the totals, which take long to find.
  void add_invariants();

  // With all its arrays at their sizes, and inputs that have no effect.
  [[nodiscard]] CellProblem blank_cell() const;
  [[nodiscard]] Supply blank_supply() const {
    const std::vector<double> none(species_count());
    return {kind, none, none};
  }
  void clear(Integrals& integrals, IntegralChoice choice) const {
    integrals.choice = choice;
    integrals.energy_J_kg = integrals.turnover_J_kg = 0;
    integrals.exchange.assign(choice.exchange ? exchange_kinds * species_count() : 0, 0);
    integrals.progress.assign(choice.progress ? mechanism.reactions.size() : 0, 0);
  }
  // That which the reactor balances.
  [[nodiscard]] EnergyKind energy_kind() const {
    return kind.energy == Energy::internal ? EnergyKind::internal : EnergyKind::enthalpy;
  }
  // The amounts must outlive the result.
  [[nodiscard]] MixtureEnergy energy_of(std::span<const double> amounts) const {
    return {kinetics.thermo, amounts, energy_kind()};
  }
  [[nodiscard]] std::size_t species_count() const { return unknowns.species.size; }
  [[nodiscard]] std::size_t state_size() const { return unknowns.total.first; }
  // The cell's atol for a species, in the units of the state.
  [[nodiscard]] double atol_of(std::size_t species, const CellProblem& cell) const {
    return cell.atol * atol_scales[species] * inverse_weights[species];
  }
  // The same for an entry of the state. It is zero for T.
  [[nodiscard]] double atol_at(std::size_t entry, const CellProblem& cell) const {
    const Block steady = unknowns.quasi_steady;
    if (entry >= steady.first) return atol_of(quasi_steady.species[entry - steady.first], cell);
    return entry < species_count() ? atol_of(entry, cell) : 0;
  }
  [[nodiscard]] bool is_quasi_steady(std::size_t species) const {
    return entries[species] != species;
  }

  const MechanismData& mechanism;
  ReactorKind kind;
  std::vector<double> weights;  // kg/kmol, or one in a KPP model
  std::vector<double> inverse_weights;
  std::vector<double> atol_scales;
  KineticsTable kinetics;
  bool has_invariants = false;
  std::vector<Invariant> invariants;  // without the species that no reaction changes
  std::vector<Invariant>
      totals;  // a gas's elements, even where lumped reactions miss them a little
  bool has_negative_yields = false;  // so a species is taken without being a reactant
  ConstraintPlan constraints;
  QuasiSteadyPlan quasi_steady;
  Unknowns unknowns;
  std::vector<Index> entries;  // of the state, that have each species' value
  NewtonLayout layout;
  LuPattern newton;
  ByLaneKind<KineticsCode> code;          // of the lanes that have needed it
  std::optional<FloatRange> float_range;  // if its cells are tried in float
  std::optional<AdjointPlan> adjoint;
  std::optional<TransportTable> transport;
  FormulaPlan formula_plan;  // depends on what a call supplies
};

}  // namespace kindling
