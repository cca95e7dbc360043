// A mechanism compiled to the flat, immutable tables from which the lanes compute its rates.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "kinetics/channels.hpp"
#include "kinetics/coefficient_table.hpp"
#include "kinetics/state_sums.hpp"
#include "kinetics/thermo_table.hpp"
#include "linalg/sparse_map.hpp"
#include "linalg/sparsity.hpp"

namespace kindling {

enum class KineticsStage {
  temperature,
  net_rates,
  production,
  slopes,
  partials,
  jacobian,
  product
};
inline constexpr std::size_t kinetics_stage_count = 7;

// A run of channels of one shape, so that the loop over them has no branch.
struct ChannelGroup {
  Reverse reverse = Reverse::none;
  std::size_t forward_factors = 0;
  std::size_t backward_factors = 0;
  std::size_t sums = 0;  // of concentrations, that each coefficient reads
  bool has_units = false;
  std::size_t first_channel = 0;
  // Per channel: its slot, the backward slot if that is given, its factors each way, and then any
  // units each way.
  std::vector<Offset> operands;
  // Per channel: the scale of its coefficient, then the backward one if that is given.
  std::vector<double> scales;
  std::size_t count = 0;

  [[nodiscard]] std::size_t coefficients() const { return reverse == Reverse::given ? 2 : 1; }
};

struct KineticsTable {
  std::size_t species_count = 0;
  ThermoTable thermo;
  CoefficientTable coefficients;
  std::vector<Power> powers;
  std::vector<RateUnit> units;  // their values follow the factors
  struct EquilibriumFactor {
    Index factor = 0;
    Index species = 0;
    double power = 1;
  };
  std::vector<EquilibriumFactor> equilibrium_factors;  // those that some equilibrium constant needs
  std::vector<ChannelGroup> groups;
  std::vector<Channel> channels;  // in the order of the groups
  SparseMap production;           // from the channels' net rates
  // The channels that join two reactions. A list of progress has an item for each channel, which
  // for these is the first reaction's, and then an item for each of the second reactions.
  std::vector<Index> pairs;
  std::vector<Index> progress_reactions;  // for each item

  // Each channel's net rate has partial derivatives by each of its factors, by T, and by the sums
  // that its law reads, stored in that order. Those by the state sums follow the last channel's.
  std::size_t partial_count = 0;
  std::vector<Index> first_partials{0};  // of each channel, and one more
  // What each is by: a factor, or after the factors T, the laws' sums and the state sums.
  std::vector<Offset> partial_variables;
  struct PowerPartial {
    Index partial = 0;
    Index power = 0;
  };
  std::vector<PowerPartial> power_partials;  // these await the chain rule
  struct SumPartial {
    Index channel = 0;
    bool backward = false;
    Index node = 0;  // the coefficient's formula
    std::optional<Index> multiplier;
  };
  std::vector<StateSum> sums;
  std::vector<std::vector<SumPartial>> sum_partials;  // by each of those

  // The Jacobian of the production rates: these entries, then a full column by the total
  // concentration and one by T. Every diagonal entry is there, species i's at place i. The others
  // by concentrations follow column by column, and then those by sum s, in column species_count +
  // s.
  std::vector<Entry> jacobian_entries;
  std::size_t first_by_sum = 0;
  std::vector<Index> rows_with_total;  // where that column can be other than zero
  SparseMap jacobian;                  // from the partial derivatives

  [[nodiscard]] std::size_t progress_count() const { return progress_reactions.size(); }
  [[nodiscard]] std::size_t factor_count() const { return species_count + 1 + powers.size(); }
  [[nodiscard]] std::size_t jacobian_size() const {
    return jacobian_entries.size() + 2 * species_count;
  }
};

// Each of the `multiplied` reactions gets a factor that the lanes may set.
KineticsTable compile_kinetics(const MechanismData& mechanism,
                               const std::vector<std::size_t>& multiplied = {});

}  // namespace kindling
