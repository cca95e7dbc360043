#include "formats/kpp/scanner.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <optional>
#include <utility>

#include "formats/kpp/includes.hpp"
#include "formats/kpp/syntax.hpp"
#include "text/limits.hpp"

namespace kindling::kpp {
namespace {

namespace fs = std::filesystem;

struct SectionCommands {
  std::string_view names;
  Section section;
};

// The radicals of KPP 1 and 2 are variable species like any other.
constexpr std::array section_commands{
    SectionCommands{"ATOMS", Section::atoms},
    SectionCommands{"CHECK", Section::checked_atoms},
    SectionCommands{"DEFVAR DEFRAD", Section::variable_species},
    SectionCommands{"DEFFIX", Section::fixed_species},
    SectionCommands{"SETVAR SETRAD", Section::set_variable},
    SectionCommands{"SETFIX", Section::set_fixed},
    SectionCommands{"INITVALUES", Section::initial_values},
    SectionCommands{"EQUATIONS", Section::equations},
    SectionCommands{"FAMILIES", Section::families},
    SectionCommands{"LOOKAT MONITOR TRANSPORT USES", Section::output_list},
};

// These steer the code that KPP generates, and leave the equations as they are.
constexpr std::string_view generator_options =
    "AUTOREDUCE DECLARE DOUBLE DRIVER DUMMYINDEX EQNTAGS FUNCTION GRAPH HESSIAN INITIALIZE "
    "INTEGRATOR INTFILE JACOBIAN MEX MINVERSION REORDER RUN SPARSEDATA STOCHASTIC "
    "STOICMAT UPPERCASEF90 USE XGRID YGRID ZGRID";
constexpr std::string_view generator_flags =
    "LOOKATALL TRANSPORTALL WRFCONFORM WRITE_ATM WRITE_MAT WRITE_OPT WRITE_SPC";
constexpr std::string_view preprocessor_commands = "DEFINE ELIF ELSE ENDIF IF IFDEF IFNDEF UNDEF";

std::string near_command(std::string_view name) {
  NearName near(name);
  for (const auto& commands : section_commands) {
    for (const std::string_view known : split_words(commands.names)) near.consider(known);
  }
  for (const std::string_view known : {"INCLUDE", "INLINE", "MODEL"}) near.consider(known);
  return near.suggestion();
}

// A place in a file's text.
struct Cursor {
  const SourceFile& file;
  std::string_view rest = file.text();

  [[nodiscard]] Location location() const {
    return {&file, file.line_at(static_cast<std::size_t>(rest.data() - file.text().data()))};
  }

  // Up to the first of `stops`, or else to the end.
  std::string_view take_until(std::string_view stops) {
    const std::string_view taken = rest.substr(0, rest.find_first_of(stops));
    rest.remove_prefix(taken.size());
    return taken;
  }

  // The next word on this line, if it is no comment.
  std::string_view take_argument() {
    rest.remove_prefix(std::min(rest.find_first_not_of(" \t"), rest.size()));
    if (rest.starts_with("//")) return {};
    if (!rest.starts_with('"')) return take_until(" \t\n{}#;");
    rest.remove_prefix(1);
    const std::string_view quoted = take_until("\"\n");
    if (rest.starts_with('"')) rest.remove_prefix(1);
    return quoted;
  }
};

class Scanner {
 public:
  Scanner(ModelText& model, Diagnostics& diagnostics) : model_(model), diagnostics_(diagnostics) {}

  void scan(const SourceFile& file) {
    open_files_.emplace_back(file.name());
    for (Cursor cursor{file}; !cursor.rest.empty();) {
      const char c = cursor.rest.front();
      if (c == '{' || cursor.rest.starts_with("//")) {
        skip_comment(cursor);
      } else if (c == '#') {
        drop_unfinished_statement();
        read_command(cursor);
      } else {
        c == ';' ? finish_statement() : append(c, cursor);
        cursor.rest.remove_prefix(1);
      }
    }
    drop_unfinished_statement();
    open_files_.pop_back();
  }

 private:
  void append(char c, const Cursor& cursor) {
    if (pending_.text.empty()) {
      // KPP passes over such strays between statements, and published models have them.
      if (is_space(c) || c == ',' || c == '}') return;
      pending_.where = cursor.location();
    }
    if (pending_.text.size() == limits::line_bytes) {
      diagnostics_.fatal(pending_.where,
                         fmt::format("no ';' within the limit of {} bytes", limits::line_bytes));
    }
    pending_.text += is_space(c) ? ' ' : c;
  }

  void skip_comment(Cursor& cursor) {
    append(' ', cursor);
    if (cursor.rest.starts_with("//")) return void(cursor.take_until("\n"));
    const Cursor start = cursor;
    const std::string_view comment = cursor.take_until("}");
    if (cursor.rest.empty()) diagnostics_.fatal(start.location(), "a '{' is never closed");
    cursor.rest.remove_prefix(1);
    const std::size_t next_brace = comment.find('{', 1);
    const std::string_view swallowed = comment.substr(0, next_brace);
    if (next_brace != npos &&
        swallowed.find(';', swallowed.find('=', swallowed.find('\n'))) != npos) {
      diagnostics_.warning(start.location(),
                           fmt::format("this comment runs on to line {}, past statements and "
                                       "another '{{'; is a '}}' missing?",
                                       cursor.location().line));
    }
  }

  void finish_statement() {
    Statement statement = std::exchange(pending_, {});
    if (statement.text.empty()) return;
    statement.section = section_;
    if (section_ == Section::output_list && statement.text.find('=') == npos) return;
    if (section_ == Section::none || section_ == Section::output_list) {
      return diagnostics_.error(statement.where,
                                "this needs a command above it, such as #DEFVAR or #EQUATIONS");
    }
    if (model_.statements.size() == limits::kpp_statements) {
      diagnostics_.fatal(
          statement.where,
          fmt::format("the model is past the limit of {} statements", limits::kpp_statements));
    }
    model_.statements.push_back(std::move(statement));
  }

  void drop_unfinished_statement() {
    const Statement statement = std::exchange(pending_, {});
    if (statement.text.empty() || section_ == Section::output_list) return;
    diagnostics_.error(statement.where, section_ == Section::none
                                            ? "stray text; a comment goes in braces or after //"
                                            : "this statement does not end with ';'");
  }

  void read_command(Cursor& cursor) {
    const Location where = cursor.location();
    cursor.rest.remove_prefix(1);
    const std::string name = to_upper(cursor.take_argument());
    for (const auto& commands : section_commands) {
      if (!is_among(name, commands.names)) continue;
      section_ = commands.section;
      model_.has_initial_values |= section_ == Section::initial_values;
      return;
    }
    if (name == "INCLUDE") return include(std::string(cursor.take_argument()), where);
    if (name == "MODEL") return include(std::string(cursor.take_argument()) + ".def", where);
    if (name == "INLINE") return read_inline(cursor, where);
    if (name == "CHECKALL") {
      model_.checks_all_atoms = true;
    } else if (name == "LANGUAGE") {
      model_.language = to_upper(cursor.take_argument());
      model_.language_where = where;
      if (model_.language == "FORTRAN") model_.language = "FORTRAN77";  // KPP 1's name
    } else if (is_among(name, generator_options)) {
      cursor.take_argument();
    } else if (!is_among(name, generator_flags)) {
      reject_command(name, cursor.take_until("\n{"), where);
    }
  }

  void reject_command(const std::string& name, std::string_view arguments, Location where) {
    if (name == "FLUX" && is_among(trim(arguments), "OFF")) return;
    if (name == "FLUX" || name == "LUMP") {
      section_ = name == "LUMP" ? Section::output_list : section_;
      diagnostics_.error(where, fmt::format("#{} is not supported", name));
    } else if (is_among(name, preprocessor_commands)) {
      diagnostics_.error(where, fmt::format("#{} is for the C preprocessor; run that first", name));
    } else {
      diagnostics_.fatal(where, fmt::format("unknown command #{}{}", name, near_command(name)));
    }
  }

  void read_inline(Cursor& cursor, Location where) {
    constexpr std::string_view end_command = "#ENDINLINE";
    InlineBlock block{to_upper(cursor.take_argument()), where};
    std::size_t end = cursor.rest.find('#');
    while (end != npos && !starts_with_ignoring_case(cursor.rest.substr(end), end_command) &&
           !(end > 0 && starts_with_ignoring_case(cursor.rest.substr(end - 1), "\n#INLINE"))) {
      end = cursor.rest.find('#', end + 1);
    }
    if (end == npos || !starts_with_ignoring_case(cursor.rest.substr(end), end_command)) {
      diagnostics_.fatal(where, "this #INLINE has no #ENDINLINE");
    }
    block.code = cursor.rest.substr(0, end);
    cursor.rest.remove_prefix(end + end_command.size());
    model_.blocks.push_back(std::move(block));
  }

  // Beside the file that includes it, or else beside the one that the user named.
  [[nodiscard]] std::optional<fs::path> find_include(const std::string& name) const {
    for (const fs::path& beside : {open_files_.back(), open_files_.front()}) {
      for (const char* extension : {"", ".kpp"}) {
        const fs::path path = (beside.parent_path() / (name + extension)).lexically_normal();
        if (std::error_code ignored; fs::is_regular_file(path, ignored)) return path;
      }
    }
    return std::nullopt;
  }

  void include(std::string name, Location where) {
    std::replace(name.begin(), name.end(), '\\', '/');
    const std::optional<fs::path> path = find_include(name);
    // KPP has its table of elements in its own installation.
    if (!path && fs::path(name).stem() == "atoms") return void(model_.lacks_atoms_file = true);
    if (!path) diagnostics_.fatal(where, fmt::format("there is no file '{}' to include", name));
    std::error_code ignored;
    for (const fs::path& open : open_files_) {
      if (!fs::equivalent(open, *path, ignored)) continue;
      diagnostics_.fatal(where, fmt::format("'{}' includes itself", name));
    }
    scan(open_include(*path, where, open_files_.size() - 1, diagnostics_));
  }

  ModelText& model_;
  Diagnostics& diagnostics_;
  Section section_ = Section::none;
  Statement pending_;
  std::vector<fs::path> open_files_;
};

}  // namespace

ModelText scan_model(const SourceFile& file, Diagnostics& diagnostics) {
  ModelText model;
  Scanner(model, diagnostics).scan(file);
  return model;
}

}  // namespace kindling::kpp
