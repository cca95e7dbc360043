// The commands that make a file from a mechanism alone: convert and sample.
#include "cli/commands/commands.hpp"
#include "cli/commands/setup.hpp"
#include "cli/output/mechanism_file.hpp"
#include "cli/output/report.hpp"
#include "workspace/mechanism_access.hpp"

namespace kindling::cli {
ExitStatus execute(const ConvertArguments& arguments, const Console& console) {
  const WrittenFormat format = format_for(arguments.out);
  const Mechanism mechanism = load(arguments.mechanism, console);
  Outputs outputs = open_outputs({arguments.out.path}, mechanism, console);
  write_mechanism(mechanism, format, outputs.out(), console);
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
