// Cuts a KPP model's files into statements, following its includes.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "text/diagnostics.hpp"

namespace kindling::kpp {

enum class Section {
  none,
  output_list,  // #LOOKAT, #MONITOR and their kin, which only steer KPP's own drivers
  atoms,
  checked_atoms,
  variable_species,
  fixed_species,
  set_variable,
  set_fixed,
  initial_values,
  equations,
  families,
};

// What stands before a semicolon, without comments.
struct Statement {
  Section section = Section::none;
  Location where;
  std::string text;
};

struct InlineBlock {
  std::string kind;  // such as F90_RCONST, in upper case
  Location where;    // of the code's first line
  std::string_view code;
};

struct ModelText {
  std::vector<Statement> statements;
  std::vector<InlineBlock> blocks;
  std::string language;  // in capitals, if the model names one
  Location language_where;
  bool has_initial_values = false;
  bool checks_all_atoms = false;
  bool lacks_atoms_file = false;
};

ModelText scan_model(const SourceFile& file, Diagnostics& diagnostics);

}  // namespace kindling::kpp
