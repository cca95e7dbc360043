#include "cli/arguments/command_line.hpp"

#include <CLI/CLI.hpp>
#include <kindling/error.hpp>

#include <deque>
#include <limits>
#include <ostream>
#include <sstream>
#include <utility>

#include "cli/arguments/option_group.hpp"
#include "cli/arguments/values.hpp"
#include "text/strings.hpp"

namespace kindling::cli {
namespace {

constexpr std::uint64_t most_threads = 4096;
constexpr std::uint64_t most_repeats = 100'000;
constexpr std::uint64_t most_cells = 1'000'000'000;

// The groups that several commands share.

void declare(CLI::App& command, MechanismArguments& arguments) {
  OptionGroup group(command, "Mechanism");
  LoadOptions& options = arguments.options;
  group.text("MECH", "", arguments.path, "A Chemkin, Cantera YAML or KPP file")->required();
  group.text("--thermo", "FILE", options.thermo, "Chemkin: a separate thermo file");
  group.text("--transport", "FILE", options.transport, "Chemkin: a separate transport file");
  group.text("--phase", "NAME", options.phase, "YAML: the phase to load (the first)");
  group.add("--constants", "FILE", "KPP: Fortran that the rates need; repeatable",
            [&options](OptionText file) { options.constants.emplace_back(file.text); });
  group.flag("--allow-duplicates", options.allow_duplicates, "Accept unmarked repeated reactions");
  group.flag("--allow-unbalanced", options.allow_unbalanced, "Accept reactions that lose atoms");
}

// Returns the option that names the table. `run` has a cell even without one.
CLI::Option* declare(CLI::App& command, TableArguments& arguments, const char* cells_help,
                     bool has_own_cell = false, bool keeps_species = false) {
  TableOptions& options = arguments.options;
  CLI::Option* cells =
      OptionGroup(command, "Cell table").text("--cells", "FILE", arguments.path, cells_help);
  OptionGroup cell(command, "Cell table", has_own_cell ? nullptr : cells);
  cell.add("--set", "NAME=VALUE",
           "One value for a column, in every cell, also in ppm, ppb or ppt; repeatable",
           [&options](OptionText value) { options.settings.push_back(parse_setting(value)); });
  cell.for_gas().flag("--mole-fractions", options.mole_fractions,
                      "Tables hold mole, not mass, fractions");
  OptionGroup table(command, "Cell table", cells);
  OptionGroup(command, "Cell table", keeps_species ? nullptr : cells)
      .add("--keep", "NAME",
           keeps_species ? "Species that must stay, or a column to pass over; repeatable"
                         : "Accept this column and pass it through; repeatable",
           [&options](OptionText value) { options.keep.emplace_back(value.text); });
  table.add("--decimal", "point|comma", "The table's decimal mark (told from its numbers)",
            [&options](OptionText value) {
              options.decimal_mark = ".,"[parse_choice(value, {"point", "comma"})];
            });
  return cells;
}

void declare_forcing(CLI::App& command, TableArguments& arguments) {
  OptionGroup(command, "Cell table")
      .add("--forcing", "FILE", "Time series that take the place of the cells' values; repeatable",
           [&arguments](OptionText file) { arguments.forcing.emplace_back(file.text); });
}

enum class Analysed { fixed_result, state, step };

void declare(CLI::App& command, AnalysisArguments& arguments, Analysed result) {
  OptionGroup group(command, "Reactions");
  if (result == Analysed::step)
    group.text("--budget", "FILE", arguments.budget, "Write each reaction's net progress");
  group.text("--sensitivity", "FILE", arguments.sensitivity,
             "Write d ln(result) / d ln(k), and by the initial state");
  if (result != Analysed::fixed_result)
    group.text("--of", "NAME", arguments.of, "The result: T, P or a species");
}

void declare_options(const OptionGroup& all, Options& options, bool of_processor) {
  for_each_option([&]<class M>(M member, const OptionField& field) {
    using T = MemberType<M, Options>;
    if (field.help == nullptr || field.is_processor != of_processor) return;
    OptionGroup group = field.is_for_gas ? all.for_gas() : all;
    const std::string flag = flag_of(member.name);
    if constexpr (std::is_enum_v<T>) {
      group.choice(flag, member(options), choices_of(T()), field.help);
    } else if constexpr (std::is_same_v<T, int>) {
      group.count(flag, 1, of_processor ? most_threads : std::numeric_limits<int>::max(),
                  member(options), field.help);
    } else if constexpr (std::is_convertible_v<T, std::optional<double>>) {
      group.quantity(flag, Dimension::none, field.sign, member(options), field.help);
    }
  });
}

void declare_processor(CLI::App& command, Options& options) {
  declare_options({command, "Processor"}, options, true);
}

void declare_quasi_steady(CLI::App& command, SolverArguments& arguments) {
  OptionGroup(command, "Solver")
      .text("--qss", "SPECIES,...|declared", arguments.quasi_steady,
            "Species whose net production is zero at every instant");
}

void declare(CLI::App& command, SolverArguments& arguments) {
  OptionGroup group(command, "Solver");
  Options& options = arguments.options;
  declare_options(group, options, false);
  group.text("--conserve", "none|auto|SPECIES,...", arguments.conserve,
             "Species whose ODEs give way to conservation constraints (none)");
  declare_quasi_steady(command, arguments);
  group.text("--species-atol", "SPECIES:X,...", arguments.species_atol, "These species' own atol");
  group.for_gas().text("--molecular-weights", "SPECIES:X,...", arguments.molecular_weights,
                       "In kg/kmol, in place of the mechanism's");
  group.text("--stats", "FILE", arguments.stats, "Write time and work counts as JSON");
  declare_processor(command, options);
}

// Returns the option that names the fuel. A table may name it instead.
CLI::Option* declare(CLI::App& command, MixtureArguments& arguments, bool needs_fuel = true) {
  CLI::Option* fuel =
      OptionGroup(command, "Mixture")
          .for_gas()
          .text("--fuel", "MIXTURE", arguments.fuel, "In moles, as CH4 or CH4:9,H2:1");
  OptionGroup(command, "Mixture", needs_fuel ? fuel : nullptr)
      .text("--oxidizer", "MIXTURE", arguments.oxidizer, "In moles, as O2:1,AR:4 (air)");
  return fuel;
}

// Likewise.
CLI::Option* declare(CLI::App& command, SamplingArguments& arguments) {
  CLI::Option* fuel = declare(command, arguments.mixture);
  OptionGroup group(command, "Mixture", fuel);
  group.count("--count", 1, most_cells, arguments.count, "The number of cells");
  group.quantity("--P", Dimension::pressure, Sign::positive, arguments.pressure_Pa,
                 "Pressure, in Pa or as 20atm");
  group.count("--seed", 0, std::numeric_limits<std::uint64_t>::max(), arguments.seed,
              "The same seed gives the same cells");
  return fuel;
}

// Starts a command's own options.
OptionGroup declare_out(CLI::App& command, std::filesystem::path& out) {
  OptionGroup group(command, "Options");
  group.text("--out", "FILE", out, "The file to write, or - for standard output")->required();
  return group;
}

OptionGroup declare(CLI::App& command, MechanismOutput& out) {
  OptionGroup group = declare_out(command, out.path);
  group.choice<std::optional<WrittenFormat>, WrittenFormat>(
      "--to", out.format, {"yaml", "chemkin"}, "The format (told from the name: .yaml or .inp)");
  return group;
}

OptionGroup declare_states(CLI::App& command, StateArguments& arguments) {
  OptionGroup group = declare_out(command, arguments.out);
  declare(command, arguments.cells, "The cells as CSV, or - for standard input")->required();
  declare_processor(command, arguments.solver.options);
  return group;
}

void declare_dt(OptionGroup& group, std::optional<double>& dt_s) {
  group.quantity("--dt", Dimension::time, Sign::not_negative, dt_s,
                 "The step, in s or as 1us, unless the table has a dt column");
}

// The commands.

void declare(CLI::App& command, CheckArguments& arguments) {
  OptionGroup(command, "Options").flag("--json", arguments.json, "Report as JSON");
}

void declare(CLI::App& command, RatesArguments& arguments) {
  OptionGroup group = declare_states(command, arguments);
  CLI::Option* per_reaction =
      group.flag("--per-reaction", arguments.per_reaction, "Each reaction's rate of progress");
  group
      .choice("--direction", arguments.direction, {"net", "forward", "reverse"},
              "Which rate of progress")
      ->needs(per_reaction);
  declare_quasi_steady(command, arguments.solver);
}

void declare(CLI::App& command, BatchArguments& arguments) {
  OptionGroup group = declare_out(command, arguments.out);
  declare_dt(group, arguments.dt_s);
  group.quantity("--start", Dimension::time, Sign::any, arguments.start_s,
                 "The clock at the start, for series, the sun and TIME");
  group.text("--plot", "FILE.svg", arguments.plot, "Draw what --of shows, with gnuplot");
  group.count("--repeat", 1, most_repeats, arguments.repeat, "Solve N times; report the fastest");
  declare(command, arguments.cells, "The cells as CSV, or - for standard input")->required();
  declare_forcing(command, arguments.cells);
  declare(command, arguments.analysis, Analysed::step);
  declare(command, arguments.solver);
}

void declare(CLI::App& command, RunArguments& arguments) {
  OptionGroup group = declare_out(command, arguments.out);
  group.text("--plot", "FILE.svg", arguments.plot,
             "Draw the history, or what --of shows, with gnuplot");
  group.quantity("--end", Dimension::time, Sign::any, arguments.end_s,
                 "The end, in s or as 5ms or 72h (a KPP model's TEND)");
  group.quantity("--start", Dimension::time, Sign::any, arguments.start_s,
                 "The start (a KPP model's TSTART, or 0, which is midnight)");
  CLI::Option* every = group.quantity("--every", Dimension::time, Sign::positive, arguments.every_s,
                                      "A row at this interval (at every step)");
  group
      .add("--times", "TIME,...", "A row at each of these times",
           [&arguments](OptionText value) { arguments.times_s = parse_times(value); })
      ->excludes(every);

  OptionGroup gas = OptionGroup(command, "Initial state").for_gas();
  gas.quantity("--T", Dimension::temperature, Sign::positive, arguments.temperature_K,
               "Temperature, in K or as 25C");
  gas.quantity("--P", Dimension::pressure, Sign::positive, arguments.pressure_Pa,
               "Pressure, in Pa or as 20atm");
  CLI::Option* moles = gas.text("--X", "MIXTURE", arguments.mole_fractions, "Moles, as H2:2,O2:1");
  CLI::Option* masses = gas.text("--Y", "MIXTURE", arguments.mass_fractions, "Masses, likewise");
  masses->excludes(moles);
  declare(command, arguments.cells, "Start from each row of this table", true)
      ->excludes(moles)
      ->excludes(masses);
  declare_forcing(command, arguments.cells);
  declare(command, arguments.analysis, Analysed::step);
  declare(command, arguments.solver);
}

void declare(CLI::App& command, SampleArguments& arguments) {
  declare_out(command, arguments.out);
  declare(command, arguments.sampling)->required();
}

void declare(CLI::App& command, ProfileArguments& arguments) {
  OptionGroup group(command, "Options");
  declare_dt(group, arguments.dt_s);
  group.flag("--json", arguments.json, "Report as JSON");
  CLI::Option* cells =
      declare(command, arguments.cells, "The cells as CSV, unless --fuel samples them");
  declare(command, arguments.sampling)->excludes(cells);
  declare(command, arguments.solver);
}

void declare_conditions(CLI::App& command, ConditionArguments& arguments, bool keeps_species) {
  IgnitionGrid& grid = arguments.grid;
  CLI::Option* cells = declare(command, arguments.cells,
                               "The conditions as CSV, in place of a grid", false, keeps_species);
  OptionGroup axes(command, "Grid, each as A,B,C or FIRST:LAST:COUNT");
  axes.grid("--T", Dimension::temperature, grid.temperatures_K, "Temperatures")->excludes(cells);
  axes.grid("--P", Dimension::pressure, grid.pressures_Pa, "Pressures (1atm)")->excludes(cells);
  axes.grid("--phi", Dimension::none, grid.equivalence_ratios, "Equivalence ratios (1)")
      ->excludes(cells);
  declare(command, arguments.mixture, false);
}

void declare_delays(CLI::App& command, DelayArguments& arguments, bool keeps_species) {
  OptionGroup group(command, "Options");
  group.text("--criterion", "WORD[:Q]", arguments.criterion,
             "auto, rise, or max-slope, peak, half-peak or intercept of T, P or a species (auto)");
  group.quantity("--rise", Dimension::none, Sign::positive, arguments.rise_K,
                 "Takes this rise in kelvin as the criterion");
  group.quantity("--end", Dimension::time, Sign::positive, arguments.end_s, "When to give up");
  declare_conditions(command, arguments, keeps_species);
  declare_forcing(command, arguments.cells);
}

void declare(CLI::App& command, FlameArguments& arguments) {
  OptionGroup group = declare_out(command, arguments.out);
  group.quantity("--error", Dimension::none, Sign::positive, arguments.error,
                 "The share by which the grid may change a speed");
  group.flag("--soret", arguments.soret, "Add thermal diffusion");
  group.text("--profiles", "FILE", arguments.profiles,
             "Write each flame's points, as a cell table");
  group.text("--plot", "FILE.svg", arguments.plot, "Draw the speeds, or one flame, with gnuplot");
  group.text("--stats", "FILE", arguments.solver.stats, "Write time and work counts as JSON");
  declare_conditions(command, arguments, false);
  declare(command, arguments.analysis, Analysed::fixed_result);
  declare_quasi_steady(command, arguments.solver);
  declare_processor(command, arguments.solver.options);
}

void declare(CLI::App& command, IgnitionArguments& arguments) {
  OptionGroup group = declare_out(command, arguments.out);
  group.text("--plot", "FILE.svg", arguments.plot, "Draw the delays, with gnuplot");
  group.flag("--first-stage", arguments.first_stage, "Add the delay of a first stage");
  declare_delays(command, arguments, false);
  declare(command, arguments.analysis, Analysed::fixed_result);
  declare(command, arguments.solver);
}

void declare(CLI::App& command, ReduceArguments& arguments) {
  OptionGroup group = declare(command, arguments.out);
  group.quantity("--error", Dimension::none, Sign::positive, arguments.error,
                 "The share by which a delay or an extinction time may change; half for flames");
  group.add("--targets", "WORD,...", "Any of delay, flame-speed and extinction (each that applies)",
            [&arguments](OptionText list) {
              std::istringstream words{std::string(list.text)};
              arguments.targets.clear();
              for (std::string word; std::getline(words, word, ',');)
                arguments.targets.push_back(word);
            });
  group.quantity("--unburnt-T", Dimension::temperature, Sign::positive,
                 arguments.unburnt_temperature_K, "Of flames and stirred reactors, in K or as 25C");
  group.text("--plot", "FILE.svg", arguments.plot, "Draw both mechanisms' results, with gnuplot");
  declare_delays(command, arguments, true);
  declare(command, arguments.solver);
}

void declare(CLI::App& command, ThermoArguments& arguments) {
  OptionGroup group = declare_states(command, arguments);
  group.choice("--from", arguments.from, {"T", "enthalpy", "internal_energy"},
               "The column that gives the temperature");
  group.flag("--per-species", arguments.per_species, "Add each species' enthalpy");
}

void declare(CLI::App& command, EquilibriumArguments& arguments) {
  declare_states(command, arguments)
      .choice("--hold", arguments.held, {"HP", "UV", "TP", "TV"}, "What stays as it is");
}

void declare(CLI::App& command, ShockArguments& arguments) { declare_states(command, arguments); }

void declare(CLI::App& command, TransportArguments& arguments) {
  declare_states(command, arguments);
}

void declare(CLI::App& command, SteadyArguments& arguments) {
  OptionGroup group = declare_out(command, arguments.out);
  group.text("--plot", "FILE.svg", arguments.plot, "Draw the states, with gnuplot");
  CLI::Option* ignited =
      group.for_gas().flag("--ignited", arguments.ignited, "The burning state, where there is one");
  group.for_gas()
      .flag("--extinction", arguments.extinction, "The shortest residence time that burns")
      ->excludes(ignited);
  declare(command, arguments.cells, "The inflows as CSV, or - for standard input")->required();
  declare(command, arguments.analysis, Analysed::state);
  declare(command, arguments.solver);
}

void declare(CLI::App& command, ConvertArguments& arguments) { declare(command, arguments.out); }

class Program {
 public:
  Program() {
    app_.set_version_flag("--version", "kindling " KINDLING_VERSION);
    app_.require_subcommand(0, 1);
    app_.get_formatter()->column_width(help_column);
    app_.get_formatter()->label("SUBCOMMAND", "COMMAND");
    add<BatchArguments>("batch", "Advance every cell of a table by one time step",
                        "gri30.yaml --cells cells.csv --dt 1us --out next.csv");
    add<RunArguments>("run", "Write the history of a reactor, or of each row of a table",
                      "h2.yaml --T 1000 --P 1atm --X H2:2,O2:1,N2:3.76 --end 1ms --out h2.csv");
    add<IgnitionArguments>(
        "ignition", "Write ignition delays over a grid or a table of conditions",
        "gri30.yaml --fuel CH4 --T 1100:1800:15 --P 1atm,20atm --out delays.csv");
    add<FlameArguments>("flame", "Write laminar flame speeds over a grid or a table of conditions",
                        "gri30.yaml --fuel CH4 --T 300 --phi 0.6:1.4:9 --out speeds.csv");
    add<SteadyArguments>("steady", "Write the steady states of stirred reactors",
                         "gri30.yaml --cells inflows.csv --ignited --out states.csv");
    add<ReduceArguments>(
        "reduce", "Write a smaller mechanism with the same delays, flames and extinction",
        "gri30.yaml --fuel CH4 --T 1100:1800:8 --P 1atm,20atm --error 0.1 --out small.yaml");
    add<ThermoArguments>("thermo", "Write each cell's thermodynamic properties",
                         "gri30.yaml --cells cells.csv --out properties.csv");
    add<TransportArguments>("transport", "Write each cell's viscosity, conductivity and diffusion",
                            "gri30.yaml --cells cells.csv --out transport.csv");
    add<EquilibriumArguments>("equilibrium", "Bring every cell to chemical equilibrium",
                              "gri30.yaml --cells fresh.csv --hold HP --out burnt.csv");
    add<ShockArguments>("shock",
                        "Write the states behind reflected shocks, from a shock_speed in m/s",
                        "gri30.yaml --cells driven.csv --out shocked.csv");
    add<ProfileArguments>("profile", "Show where a batch's time goes",
                          "gri30.yaml --fuel CH4 --count 2048 --dt 1us");
    add<RatesArguments>("rates", "Write each cell's net production rates, in kmol/m3/s for a gas",
                        "gri30.yaml --cells cells.csv --out rates.csv");
    add<CheckArguments>("check", "Load a mechanism, validate it and describe it",
                        "chem.inp --thermo therm.dat");
    add<SampleArguments>("sample", "Make realistic cells for a throughput run",
                         "gri30.yaml --fuel CH4 --count 4096 --out cells.csv");
    add<ConvertArguments>("convert", "Write a gas mechanism as Cantera YAML or Chemkin",
                          "chem.inp --thermo therm.dat --out mech.yaml");
    app_.footer(
        "'kindling COMMAND --help' lists a command's options, with defaults in brackets.\n"
        "Exit status: 0 all is well, 2 unusable input or arguments, 3 some cells failed.");
  }

  std::optional<Arguments> parse(const std::vector<std::string>& arguments,
                                 const Console& console) {
    if (!arguments.empty() && !arguments[0].starts_with('-')) require_command(arguments[0]);
    try {
      app_.parse(std::vector<std::string>(arguments.rbegin(), arguments.rend()));
    } catch (const CLI::Success& request) {
      app_.exit(request, console.out, console.err);
      return std::nullopt;
    } catch (const CLI::ParseError& error) {
      const std::string command = chosen() ? chosen()->name + " " : "";
      throw Error(error.what() + ("\n'kindling " + command + "--help' lists the options"));
    }
    if (chosen()) return with_gas_options(*chosen());
    console.err << app_.help();
    return std::nullopt;
  }

 private:
  static constexpr std::size_t help_column = 32;

  struct Command {
    std::string name;
    Arguments arguments;
  };

  template <class Own>
  void add(const std::string& name, const char* summary, const char* example) {
    Own& arguments = std::get<Own>(commands_.emplace_back(Command{name, Own()}).arguments);
    CLI::App& command = *app_.add_subcommand(name, summary)->group("Commands");
    command.footer("Example: kindling " + name + " " + example);
    declare(command, arguments);
    if constexpr (is_shared_among_ranks<Own>) {
      OptionGroup(command, "Processor")
          .flag("--mpi", arguments.solver.mpi,
                "Share the cells among ranks also inside a wrapper script");
    }
    declare(command, arguments.mechanism);
  }

  [[nodiscard]] const Command* chosen() const {
    for (const Command& command : commands_) {
      if (app_.got_subcommand(command.name)) return &command;
    }
    return nullptr;
  }

  [[nodiscard]] Arguments with_gas_options(const Command& command) const {
    Arguments arguments = command.arguments;
    for (const CLI::Option* option : app_.get_subcommand(command.name)->parse_order()) {
      if (!OptionGroup::is_for_gas(*option)) continue;
      std::visit([&](auto& own) { own.mechanism.gas_options.push_back(option->get_name()); },
                 arguments);
    }
    return arguments;
  }

  void require_command(const std::string& word) const {
    NearName near(word);
    for (const Command& command : commands_) {
      if (command.name == word) return;
      near.consider(command.name);
    }
    throw Error("there is no command '" + word + "'" + near.suggestion() +
                "\n'kindling --help' lists the commands");
  }

  CLI::App app_{"Stiff chemical kinetics for many reactor cells at once.", "kindling"};
  std::deque<Command> commands_;  // the options point into it
};

}  // namespace

std::optional<Arguments> parse_command_line(const std::vector<std::string>& words,
                                            const Console& console) {
  return Program().parse(words, console);
}

}  // namespace kindling::cli
