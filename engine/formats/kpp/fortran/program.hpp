// A model's Fortran as a tree of modules, procedures and statements.
#pragma once

#include <deque>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "formats/kpp/fortran/expression.hpp"
#include "formats/kpp/fortran/lines.hpp"

namespace kindling::kpp::fortran {

struct Statement;
using Block = std::vector<Statement>;

struct Statement {
  enum class Kind {
    assignment,  // parts: the target and the value
    call,        // parts: the subroutine with its arguments
    choice,      // a block for each condition in parts, and perhaps one more for ELSE
    loop,        // one block; parts: none, a condition, or the counter, first, last and step
    exit,
    cycle,
    leave,    // RETURN
    unsure,   // one block, which may run in part, or not at all
    unknown,  // parts: the variables that it may change
  };

  Kind kind = Kind::unknown;
  Location where;
  std::vector<Expression> parts;
  std::vector<Block> blocks;
  std::string text;  // a loop's name, or why the statement cannot be followed
};

struct Declaration {
  std::string spelling;
  Location where;
  std::optional<Type> type;
  std::optional<std::vector<Expression>> shape;  // of an array
  std::optional<Expression> initial;
  bool is_constant = false;
  bool is_saved = false;
  bool is_common = false;
  bool is_optional = false;
  bool is_unknown = false;  // a pointer, or one whose initial value cannot be read
};

struct Use {
  std::string module;
  bool is_only = false;
  std::map<std::string, std::string> names;  // from the local name to the module's
};

// Why a part of the Fortran cannot be followed.
struct Flaw {
  Location where;
  std::string cause;
};

// All names but spellings are in capitals.
struct Unit {
  enum class Kind { block, module, subroutine, function };

  Kind kind = Kind::block;
  std::string spelling;
  Unit* host = nullptr;
  std::vector<std::string> arguments;
  std::string result;
  std::vector<Use> uses;
  std::map<std::string, Declaration> declarations;
  std::map<std::string, const Unit*> procedures;
  std::map<std::string, std::vector<std::string>> generics;
  std::map<std::string, bool> is_public;  // the empty name stands for all others
  std::map<char, Type> implicit_types;
  bool has_implicit_none = false;
  bool saves_all = false;
  std::set<std::string> assigned;
  Block body;
  std::optional<Flaw> flaw;

  [[nodiscard]] bool is_procedure() const { return kind >= Kind::subroutine; }
};

struct Program {
  std::deque<Unit> units;
  std::map<std::string, const Unit*> modules;
  std::map<std::string, Declaration> components;                 // of all derived types
  std::map<std::string, std::vector<std::string>> common_names;  // of each COMMON block
};

// Adds the lines' declarations, statements and procedures to `unit`, and their modules to the
// program. What cannot be read becomes an unknown statement, or the flaw of its unit.
void parse(const std::vector<Line>& lines, Unit& unit, Program& program);

}  // namespace kindling::kpp::fortran
