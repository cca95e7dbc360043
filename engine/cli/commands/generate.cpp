// The commands that make a file from a mechanism alone: convert and sample.
#include <fmt/format.h>
#include <kindling/error.hpp>

#include <algorithm>
#include <sstream>

#include "cli/commands/commands.hpp"
#include "cli/commands/setup.hpp"
#include "cli/output/report.hpp"
#include "formats/write_mechanism.hpp"
#include "solver/mechanism_access.hpp"
#include "text/strings.hpp"

namespace kindling::cli {
namespace {

using Format = ConvertArguments::Format;

Format format_of(const std::filesystem::path& path) {
  const std::string extension = to_upper(path.extension().string());
  if (extension == ".YAML" || extension == ".YML") return Format::yaml;
  for (const std::string_view chemkin : {".INP", ".CK", ".DAT", ".MECH", ".TXT"}) {
    if (extension == chemkin) return Format::chemkin;
  }
  throw Error(path.string() +
              ": the name does not tell the format; end it in .yaml or .inp, or give --to yaml or "
              "--to chemkin");
}

void write_mechanism(const MechanismData& data, Format format, OutputFile& out,
                     const Console& console) {
  const std::string text = format == Format::yaml ? to_yaml(data) : to_chemkin(data);
  out.write(text);
  const auto lacking = std::ranges::count(
      data.species, false, [](const Species& species) { return species.transport.has_value(); });
  if (lacking > 0 && lacking < std::ssize(data.species))
    console.err << fmt::format("warning: {} species have no transport data\n", lacking);
  std::size_t long_lines = 0;
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);)
    long_lines += line.size() > 81 ? 1 : 0;  // column 81 may hold an &
  if (format == Format::chemkin && long_lines > 0) {
    console.err << fmt::format(
        "warning: {} equations are too long for the 80 columns of Chemkin-II, which will refuse "
        "them\n",
        long_lines);
  }
}

}  // namespace

ExitStatus execute(const ConvertArguments& arguments, const Console& console) {
  const Format format =
      arguments.format == Format::by_extension ? format_of(arguments.out) : arguments.format;
  const Mechanism mechanism = load(arguments.mechanism, console);
  const MechanismData& data = MechanismAccess::data(mechanism);
  Outputs outputs = open_outputs({arguments.out}, mechanism, console);
  write_mechanism(data, format, outputs.out(), console);
  outputs.commit();
  return all_is_well;
}

ExitStatus execute(const SampleArguments& arguments, const Console& console) {
  const Mechanism mechanism = load(arguments.mechanism, console);
  Outputs outputs = open_outputs({arguments.out}, mechanism, console);
  CellSampler sampler = make_sampler(arguments.sampling, mechanism);

  CsvWriter out(outputs.out());
  for (const std::string& name : state_names(MechanismAccess::data(mechanism), "")) out.text(name);
  out.end_row();
  ProgressLine progress(console);
  std::vector<double> mass_fractions(mechanism.species_count());
  for (std::size_t cell = 1; cell <= arguments.sampling.count; ++cell) {
    out.number(sampler.draw(mass_fractions));
    out.number(arguments.sampling.pressure_Pa);
    out.numbers(mass_fractions);
    out.end_row();
    progress.update(cell, "cells",
                    static_cast<double>(cell) / static_cast<double>(arguments.sampling.count));
  }
  progress.erase();
  outputs.commit();
  return all_is_well;
}

}  // namespace kindling::cli
