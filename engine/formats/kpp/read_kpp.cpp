#include "formats/kpp/read_kpp.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "formats/kpp/expression.hpp"
#include "formats/kpp/rates.hpp"
#include "formats/kpp/syntax.hpp"

namespace kindling {
namespace kpp {
namespace {

using Numbering = std::vector<std::optional<std::size_t>>;  // from the table to the mechanism

constexpr std::size_t longest_shown_statement = 60;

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

void read_blocks(const ModelText& model, std::string_view kind, FortranCode& code,
                 Diagnostics& diagnostics) {
  for (const InlineBlock& block : model.blocks) {
    if (block.kind == kind) read_fortran(block.code, block.where, code, diagnostics);
  }
}

// A call of a subroutine in the file of constants is in effect made, as its assignments are read.
void warn_of_skipped_actions(const FortranCode& code, Diagnostics& diagnostics) {
  std::set<std::string> defined;
  for (const auto& procedure : code.procedures) defined.insert(to_upper(procedure.text));
  for (const auto& call : code.calls) {
    if (defined.contains(to_upper(call.text))) continue;
    diagnostics.warning(call.where, fmt::format("CALL {} is not made; supply what it sets, or give "
                                                "its source with --constants",
                                                call.text));
  }
  for (const auto& action : code.other_actions) {
    diagnostics.warning(action.where, fmt::format("'{}' is not executed",
                                                  printable(action.text, longest_shown_statement)));
  }
}

void warn_of_redefined_rate_laws(const ModelText& model, Diagnostics& diagnostics) {
  FortranCode code;
  read_blocks(model, "F90_RATES", code, diagnostics);
  for (const auto& function : code.procedures) {
    if (!is_rate_law(function.text)) continue;
    diagnostics.warning(function.where,
                        fmt::format("this {} is not run; a call with KPP's number of arguments "
                                    "gets KPP's law, unless k(n) is supplied",
                                    function.text));
  }
}

void warn_of_other_languages(const ModelText& model, Diagnostics& diagnostics) {
  for (const std::string_view ending : {"_INIT", "_RCONST"}) {
    const std::string fortran = fmt::format("F90{}", ending);
    if (std::ranges::count(model.blocks, fortran, &InlineBlock::kind) > 0) continue;
    for (const InlineBlock& block : model.blocks) {
      if (!block.kind.ends_with(ending)) continue;
      diagnostics.warning(block.where,
                          fmt::format("{} is not read; only {} is", block.kind, fortran));
    }
  }
}

MechanismData read_model(const SourceFile& file, const SourceFile* constants,
                         Diagnostics& diagnostics) {
  const ModelText model = scan_model(file, diagnostics);
  SpeciesTable table(model, diagnostics);
  Equations equations = read_equations(model, table, diagnostics);
  RateSources sources{.rates = equations.rates, .cfactor = table.read_initial_values(model)};

  MechanismData mechanism{.kind = MechanismKind::kpp, .elements = table.elements()};
  const Numbering numbering = add_used_species(table, equations.is_used, mechanism);
  if (mechanism.species.empty() && !diagnostics.has_errors()) {
    diagnostics.fatal({&file},
                      "there are no #EQUATIONS between species; name the file that includes all "
                      "of the model, often a .def or .kpp file");
  }
  mechanism.reactions = std::move(equations.reactions);
  for (Reaction& reaction : mechanism.reactions) renumber(reaction, numbering);

  sources.species_index = [&](std::string_view name) { return numbering[table.require(name)]; };
  if (constants) read_fortran(constants->text(), {constants, 1}, sources.definitions, diagnostics);
  read_blocks(model, "F90_RCONST", sources.definitions, diagnostics);
  read_blocks(model, "F90_GLOBAL", sources.initialisation, diagnostics);
  read_blocks(model, "F90_INIT", sources.initialisation, diagnostics);
  warn_of_skipped_actions(sources.definitions, diagnostics);
  warn_of_skipped_actions(sources.initialisation, diagnostics);
  warn_of_redefined_rate_laws(model, diagnostics);
  warn_of_other_languages(model, diagnostics);
  read_rates(sources, mechanism, diagnostics);
  return mechanism;
}

}  // namespace
}  // namespace kpp

MechanismData read_kpp(const SourceFile& file, const LoadOptions& options,
                       Diagnostics& diagnostics) {
  if (options.constants.empty()) return kpp::read_model(file, nullptr, diagnostics);
  return kpp::read_model(file, &diagnostics.open(options.constants), diagnostics);
}

}  // namespace kindling
