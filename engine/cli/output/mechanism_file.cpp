#include "cli/output/mechanism_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <sstream>

#include "workspace/mechanism_access.hpp"

namespace kindling::cli {

WrittenFormat format_for(const MechanismOutput& output) {
  return output.format ? *output.format
                       : format_of(output.path, ", or give --to yaml or --to chemkin");
}

void write_mechanism(const Mechanism& mechanism, WrittenFormat format, OutputFile& out,
                     const Console& console) {
  const MechanismData& data = MechanismAccess::data(mechanism);
  const std::string text = to_text(data, format);
  out.write(text);
  const auto lacking = std::ranges::count(
      data.species, false, [](const Species& species) { return species.transport.has_value(); });
  if (lacking > 0 && lacking < std::ssize(data.species))
    console.err << fmt::format("warning: {} species have no transport data\n", lacking);
  std::size_t long_lines = 0;
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);)
    long_lines += line.size() > 81 ? 1 : 0;  // column 81 may hold an &
  if (format == WrittenFormat::chemkin && long_lines > 0) {
    console.err << fmt::format(
        "warning: {} equations are too long for the 80 columns of Chemkin-II, which will refuse "
        "them\n",
        long_lines);
  }
}

}  // namespace kindling::cli
