#include "cli/commands/setup.hpp"

#include <fmt/format.h>
#include <kindling/error.hpp>

#include <algorithm>
#include <ostream>

#include "cli/arguments/values.hpp"
#include "solver/mechanism_access.hpp"
#include "text/strings.hpp"

namespace kindling::cli {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t most_shown_warnings = 3;

// Also where neither exists yet. Two streams may well be the same one.
bool is_same_file(const fs::path& a, const fs::path& b) {
  std::error_code ignored;
  if (a.empty() || b.empty() || a == "-" || a == "/dev/stdout") return false;
  if (fs::exists(a, ignored)) return fs::is_regular_file(a, ignored) && equivalent(a, b, ignored);
  return fs::absolute(a, ignored).lexically_normal() == fs::absolute(b, ignored).lexically_normal();
}

}  // namespace

void warn(const std::vector<std::string>& warnings, const Console& console) {
  const std::size_t shown = std::min(warnings.size(), most_shown_warnings);
  for (std::size_t i = 0; i < shown; ++i) console.err << "warning: " << warnings[i] << '\n';
  if (shown < warnings.size()) {
    console.err << fmt::format("warning: and {} more\n", warnings.size() - shown);
  }
}

Mechanism load(const MechanismArguments& arguments, const Console& console) {
  Mechanism mechanism(arguments.path, arguments.options);
  warn(mechanism.warnings(), console);
  if (mechanism.warnings().size() > most_shown_warnings) {
    console.err << "'kindling check' lists all of a mechanism's warnings\n";
  }
  return mechanism;
}

Options solver_options(const SolverArguments& arguments, const Mechanism& mechanism,
                       const CellLayout& table) {
  Options options = arguments.options;
  options.multiplied_reactions = table.multiplied_reactions;
  options.conserve = arguments.conserve != "none";
  if (options.conserve && arguments.conserve != "auto") {
    for (const Term& term : parse_species_list({"--conserve", arguments.conserve}, mechanism)) {
      options.replaced_species.push_back(mechanism.species_name(term.species));
    }
  }
  return options;
}

void check_time_step(std::optional<double> dt_s, const CellReader& reader, const Console& console) {
  const std::string header = reader.csv().place();
  if (!dt_s && !reader.layout().has_dt) {
    throw Error(header + ": the table has no dt column, so give the time step with --dt");
  }
  if (dt_s && reader.layout().has_dt) {
    warn({header + ": the table's dt column takes the place of --dt"}, console);
  }
}

Premixer make_premixer(const MixtureArguments& mixture, const Mechanism& mechanism) {
  if (!mechanism.has_thermodynamics()) throw Error("--fuel: a KPP model has nothing to ignite");
  const bool is_air = equals_ignoring_case(mixture.oxidizer, "air");
  const OptionText oxidizer{"--oxidizer", is_air ? "O2:0.21,N2:0.79" : mixture.oxidizer.c_str()};
  return {MechanismAccess::data(mechanism), parse_fractions({"--fuel", mixture.fuel}, mechanism),
          parse_fractions(oxidizer, mechanism)};
}

CellSampler make_sampler(const SamplingArguments& sampling, const Mechanism& mechanism) {
  return {mechanism, make_premixer(sampling.mixture, mechanism), sampling.pressure_Pa,
          sampling.seed};
}

void protect_inputs(const fs::path& output, const MechanismArguments& mechanism,
                    std::initializer_list<fs::path> others) {
  std::vector<fs::path> files(others);
  files.insert(files.end(),
               {mechanism.path, mechanism.options.thermo, mechanism.options.constants});
  for (const fs::path& file : files) {
    if (!is_same_file(output, file)) continue;
    throw Error(
        fmt::format("{}: this command also uses the file for something else, and will not "
                    "overwrite it",
                    output.string()));
  }
}

}  // namespace kindling::cli
