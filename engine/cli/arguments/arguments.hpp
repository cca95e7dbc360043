// What the command line can say to each command.
#pragma once

#include <kindling/load_options.hpp>
#include <kindling/options.hpp>
#include <kindling/reduction.hpp>

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "formats/write_mechanism.hpp"
#include "mechanism/constants.hpp"
#include "studies/ignition/grid.hpp"
#include "tables/cell_layout.hpp"

namespace kindling::cli {

struct MechanismArguments {
  std::filesystem::path path;
  LoadOptions options;
  std::vector<std::string> gas_options;  // those given that a KPP model has no use for
};

struct TableArguments {
  std::filesystem::path path;
  TableOptions options;
  std::vector<std::filesystem::path> forcing;
};

struct SolverArguments {
  Options options;
  // These are resolved once the species are known.
  std::string conserve = "none";
  std::string quasi_steady;
  std::string species_atol;
  std::string molecular_weights;
  std::filesystem::path stats;
  bool mpi = false;
};

struct MixtureArguments {
  std::string fuel;
  std::string oxidizer;  // air, unless it is given
};

struct SamplingArguments {
  MixtureArguments mixture;
  double pressure_Pa = atmosphere_Pa;
  std::size_t count = 2048;
  std::uint64_t seed = 1;
};

// What is asked about the reactions.
struct AnalysisArguments {
  std::filesystem::path budget;
  std::filesystem::path sensitivity;
  std::string of;
};

struct CheckArguments {
  MechanismArguments mechanism;
  bool json = false;
};

struct MechanismOutput {
  std::filesystem::path path;
  std::optional<WrittenFormat> format;
};

struct ConvertArguments {
  MechanismArguments mechanism;
  MechanismOutput out;
};

struct BatchArguments {
  MechanismArguments mechanism;
  TableArguments cells;
  SolverArguments solver;
  std::optional<double> dt_s;
  std::size_t repeat = 1;
  std::optional<double> start_s;
  AnalysisArguments analysis;
  std::filesystem::path out;
  std::filesystem::path plot;
};

struct RunArguments {
  MechanismArguments mechanism;
  TableArguments cells;  // the path is optional
  SolverArguments solver;
  std::optional<double> temperature_K;
  std::optional<double> pressure_Pa;
  std::string mole_fractions;
  std::string mass_fractions;
  std::optional<double> start_s;
  std::optional<double> end_s;
  std::optional<double> every_s;
  std::vector<double> times_s;
  AnalysisArguments analysis;
  std::filesystem::path out;
  std::filesystem::path plot;
};

struct SampleArguments {
  MechanismArguments mechanism;
  SamplingArguments sampling;
  std::filesystem::path out;
};

struct ProfileArguments {
  MechanismArguments mechanism;
  TableArguments cells;  // the path is optional
  SamplingArguments sampling;
  SolverArguments solver;
  std::optional<double> dt_s;
  bool json = false;
};

// Fresh mixtures, as a grid or as a table.
struct ConditionArguments {
  MechanismArguments mechanism;
  TableArguments cells;  // the path is optional
  MixtureArguments mixture;
  IgnitionGrid grid{.pressures_Pa = {atmosphere_Pa}, .equivalence_ratios = {1}};
  SolverArguments solver;
  std::filesystem::path plot;
};

struct FlameArguments : ConditionArguments {
  double error = Flames().error;
  bool soret = false;
  std::filesystem::path profiles;
  AnalysisArguments analysis;
  std::filesystem::path out;
};

struct DelayArguments : ConditionArguments {
  std::string criterion;
  std::optional<double> rise_K;
  double end_s = Ignition().end_s;
};

struct IgnitionArguments : DelayArguments {
  bool first_stage = false;
  AnalysisArguments analysis;
  std::filesystem::path out;
};

struct ReduceArguments : DelayArguments {
  double error = ReductionGoal().error;
  std::vector<std::string> targets;
  double unburnt_temperature_K = ReductionGoal().unburnt_temperature_K;
  MechanismOutput out;
};

// A table of states, of which a command asks one thing.
struct StateArguments {
  MechanismArguments mechanism;
  TableArguments cells{.options = {.use = TableOptions::instant}};
  SolverArguments solver;
  std::filesystem::path out;
};

struct RatesArguments : StateArguments {
  enum class Direction { net, forward, reverse };

  bool per_reaction = false;
  Direction direction = Direction::net;
};

struct ThermoArguments : StateArguments {
  enum class From { temperature, enthalpy, internal_energy };

  From from = From::temperature;
  bool per_species = false;
};

struct EquilibriumArguments : StateArguments {
  enum class Held { HP, UV, TP, TV };

  Held held = Held::HP;
};

struct ShockArguments : StateArguments {};

struct TransportArguments : StateArguments {};

struct SteadyArguments {
  MechanismArguments mechanism;
  TableArguments cells{.options = {.use = TableOptions::history}};
  SolverArguments solver;
  bool ignited = false;
  bool extinction = false;
  AnalysisArguments analysis;
  std::filesystem::path out;
  std::filesystem::path plot;
};

// The commands that put one question to each cell, and write a table.
template <class Own>
inline constexpr bool is_shared_among_ranks = requires(Own arguments) {
  arguments.cells;
  arguments.out.empty();
};

using Arguments =
    std::variant<CheckArguments, ConvertArguments, RatesArguments, BatchArguments, RunArguments,
                 SampleArguments, ProfileArguments, IgnitionArguments, SteadyArguments,
                 ReduceArguments, ThermoArguments, EquilibriumArguments, ShockArguments,
                 TransportArguments, FlameArguments>;

}  // namespace kindling::cli
