#include "formats/kpp/model_code.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <filesystem>

#include "formats/kpp/syntax.hpp"

namespace kindling::kpp {
namespace {

using fortran::Dialect;
using fortran::Unit;

struct Language {
  std::string_view name;  // after #LANGUAGE
  std::string_view prefix;
  Dialect dialect;
};

constexpr std::array languages{Language{"FORTRAN90", "F90_", Dialect::free_form},
                               Language{"FORTRAN77", "F77_", Dialect::fixed_form},
                               Language{"C", "C_", Dialect::c},
                               Language{"MATLAB", "MATLAB_", Dialect::matlab}};

constexpr std::string_view block_kinds = "GLOBAL INIT DATA UTIL RATES RCONST RCONST_USE";

// KPP reads only the blocks of the model's language. Without one, the first that has any serves.
void read_blocks(const ModelText& model, std::string_view kind, Unit& unit, ModelCode& code,
                 Diagnostics& diagnostics) {
  for (const Language& language : languages) {
    const std::string name = fmt::format("{}{}", language.prefix, kind);
    const auto first = std::ranges::find(model.blocks, name, &InlineBlock::kind);
    if (first == model.blocks.end()) continue;
    if (!model.language.empty() && model.language != language.name) continue;
    if (language.dialect >= Dialect::c && !is_among(kind, "GLOBAL INIT RCONST")) return;
    std::vector<fortran::Line> lines;
    for (const InlineBlock& block : model.blocks) {
      if (block.kind != name) continue;
      std::ranges::move(split_lines(block.code, block.where, language.dialect, diagnostics),
                        std::back_inserter(lines));
    }
    return parse(lines, unit, code.program);
  }
}

void check_block_kinds(const ModelText& model, Diagnostics& diagnostics) {
  for (const InlineBlock& block : model.blocks) {
    const auto fits = [&](const Language& language) {
      return block.kind.starts_with(language.prefix) &&
             is_among(block.kind.substr(language.prefix.size()), block_kinds);
    };
    if (std::ranges::none_of(languages, fits))
      diagnostics.error(block.where,
                        fmt::format("unknown kind of #INLINE '{}'", shown(block.kind)));
  }
  if (!model.language.empty() &&
      std::ranges::count(languages, model.language, &Language::name) == 0)
    diagnostics.error(model.language_where, "expected Fortran90, Fortran77, C or Matlab");
}

bool has_return(const fortran::Block& block) {
  return std::ranges::any_of(block, [](const fortran::Statement& statement) {
    return statement.kind == fortran::Statement::Kind::leave ||
           std::ranges::any_of(statement.blocks, has_return);
  });
}

void read_constants(const SourceFile& file, ModelCode& code, Diagnostics& diagnostics) {
  const bool is_fixed =
      is_among(std::filesystem::path(file.name()).extension().string(), ".F .FOR");
  Unit& unit = code.program.units.emplace_back();
  parse(split_lines(file.text(), {&file, 1}, is_fixed ? Dialect::fixed_form : Dialect::free_form,
                    diagnostics),
        unit, code.program);
  if (unit.flaw) diagnostics.error(unit.flaw->where, unit.flaw->cause);
  code.global.procedures.merge(unit.procedures);
  for (const auto& [name, procedure] : unit.procedures)
    diagnostics.error({&file}, procedure->spelling + " is defined twice");
  code.global.declarations.merge(unit.declarations);
  std::ranges::copy(unit.uses, std::back_inserter(code.update.uses));
  std::ranges::move(unit.body, std::back_inserter(code.update.body));
  unit.body.clear();
}

}  // namespace

ModelCode::ModelCode(const ModelText& model, std::span<const SourceFile* const> constants,
                     Diagnostics& diagnostics)
    : library(add_library(program)),
      global(program.units.emplace_back()),
      initialisation(program.units.emplace_back(Unit{.host = &global})),
      update(program.units.emplace_back(Unit{.host = &global})),
      divides_integers(model.language != "MATLAB") {
  check_block_kinds(model, diagnostics);
  for (const char* kind : {"GLOBAL", "DATA", "RATES", "UTIL"})
    read_blocks(model, kind, global, *this, diagnostics);
  global.has_implicit_none =
      std::ranges::count(model.blocks, "F77_RATES", &InlineBlock::kind) == 0 ||
      model.language == "FORTRAN90";
  // An include that is absent here would only have declared names.
  std::erase_if(global.body, [&](const fortran::Statement& statement) {
    if (statement.kind != fortran::Statement::Kind::call) return false;
    diagnostics.warning(statement.where, fmt::format("{} is not followed; supply what it sets",
                                                     statement.parts[0].name));
    return true;
  });
  for (const SourceFile* file : constants) read_constants(*file, *this, diagnostics);
  read_blocks(model, "INIT", initialisation, *this, diagnostics);
  for (const char* kind : {"RCONST_USE", "RCONST"})
    read_blocks(model, kind, update, *this, diagnostics);
  for (const Unit* unit : {&global, &initialisation, &update}) {
    if (unit->flaw) diagnostics.error(unit->flaw->where, unit->flaw->cause);
  }
  for (const fortran::Statement& statement : update.body) {
    if (has_return({statement}))
      diagnostics.error(statement.where, "a RETURN here would leave the rates as they were before");
  }
}

}  // namespace kindling::kpp
