#include "formats/chemkin/transport.hpp"

#include <fmt/format.h>

#include "formats/gas/notation.hpp"
#include "text/strings.hpp"

namespace kindling::chemkin {
namespace {

std::optional<Transport> parse_transport(std::string_view text) {
  Transport transport;
  const double geometry = parse_fortran_number(take_word(text)).value_or(-1);
  if (geometry != 0 && geometry != 1 && geometry != 2) return std::nullopt;
  transport.geometry = static_cast<std::size_t>(geometry);
  for (double& value : transport.values) {
    value = parse_fortran_number(take_word(text)).value_or(-1);
    if (value < 0) return std::nullopt;
  }
  return transport;
}

}  // namespace

void read_transport(std::span<const Line> lines, bool is_required, gas::Draft& draft) {
  // Exact names first, so that CH2(S) and CH2(s) each get their own.
  for (const auto find : {&gas::Draft::find_exact_species, &gas::Draft::find_species}) {
    for (const Line& line : lines) {
      std::string_view rest = line.text;
      const std::string_view name = take_word(rest);
      const auto species = (draft.*find)(name);
      if (!species || draft.data().species[*species].transport) continue;
      const auto& transport = draft.data().species[*species].transport = parse_transport(rest);
      if (transport || find == &gas::Draft::find_species) continue;
      const auto cause = fmt::format(
          "the transport data of '{}' need a geometry of 0, 1 or 2, and five numbers", name);
      is_required ? draft.diagnostics().error(line.where, cause)
                  : draft.diagnostics().warning(line.where, cause);
    }
  }
}

std::string transport_section(const MechanismData& mechanism) {
  std::string text;
  for (const Species& species : mechanism.species) {
    if (!species.transport) continue;
    std::vector<std::string> words{std::to_string(species.transport->geometry)};
    for (const double value : species.transport->values) words.push_back(gas::spell(value));
    text += gas::fit_line(fmt::format("{:<17}", species.name), words, "") + '\n';
    for (const auto& [key, value] : species.transport->others)
      text += fmt::format("! {} {}\n", key, gas::spell(value));
  }
  return text.empty() ? "" : "\nTRANSPORT\n" + text + "END\n";
}

}  // namespace kindling::chemkin
