#include "formats/kpp/read_kpp.hpp"

#include "formats/kpp/rates.hpp"

namespace kindling {
namespace kpp {
namespace {

using Numbering = std::vector<std::optional<std::size_t>>;  // from the table to the mechanism

// The variable species come first, and each kind keeps the order of its declarations.
Numbering add_used_species(const SpeciesTable& table, const std::vector<bool>& is_used,
                           MechanismData& mechanism) {
  Numbering numbering(table.size());
  for (const bool fixed : {false, true}) {
    for (std::size_t i = 0; i < table.size(); ++i) {
      const Species& species = table.species()[i];
      if (species.fixed != fixed) continue;
      if (is_used[i]) {
        numbering[i] = mechanism.species.size();
        mechanism.species.push_back(species);
      } else {
        mechanism.unused_species.push_back(species.name);
      }
    }
  }
  return numbering;
}

void renumber(Reaction& reaction, const Numbering& numbering) {
  for (auto* terms : {&reaction.reactants, &reaction.products, &reaction.forward_orders}) {
    for (Term& term : *terms) term.species = *numbering[term.species];
  }
}

}  // namespace
}  // namespace kpp

MechanismData read_kpp(const SourceFile& file, const LoadOptions& options,
                       Diagnostics& diagnostics) {
  using namespace kpp;
  const ModelText model = scan_model(file, diagnostics);
  SpeciesTable table(model, diagnostics);
  Equations equations = read_equations(model, table, diagnostics);
  MechanismData mechanism{.has_thermodynamics = false, .elements = table.elements()};
  mechanism.cfactor = table.read_initial_values(model);
  const Numbering numbering = add_used_species(table, equations.is_used, mechanism);
  if (mechanism.species.empty() && !diagnostics.has_errors()) {
    diagnostics.fatal({&file},
                      "there are no #EQUATIONS between species; name the file that includes all "
                      "of the model, often a .def or .kpp file");
  }
  mechanism.reactions = std::move(equations.reactions);
  for (Reaction& reaction : mechanism.reactions) renumber(reaction, numbering);

  std::vector<const SourceFile*> constants;
  for (const auto& path : options.constants) constants.push_back(&diagnostics.open(path));
  ModelCode code(model, constants, diagnostics);
  const auto species_index = [&](std::string_view name) { return numbering[table.require(name)]; };
  read_rates({equations.rates, code, species_index}, mechanism, diagnostics);
  return mechanism;
}

}  // namespace kindling
