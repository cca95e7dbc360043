// Holds the public declarations in C++, C and Fortran against the tables of fields.
#include <doctest/doctest.h>

#include <regex>
#include <set>

#include "host/cell_fields.hpp"
#include "host/option_fields.hpp"
#include "host/property_fields.hpp"
#include "host/statistics.hpp"
#include "text/source_file.hpp"

namespace kindling {
namespace {

using Names = std::vector<std::string>;

// The members of the struct or type whose first line holds `opening`, in their order.
Names members(const std::string& file, const std::string& opening) {
  const SourceFile source(KINDLING_SOURCE_DIR "/engine/" + file);
  const bool is_fortran = file.find("fortran") != std::string::npos;
  const std::size_t start = source.text().find(opening);
  REQUIRE(start != std::string::npos);
  const std::size_t first = source.text().find('\n', start + opening.size() - 1);
  std::string body(source.text().substr(
      first, source.text().find(is_fortran ? "end type" : "\n}", first) - first));
  const std::regex noise(is_fortran ? R"(\n.*::|\(:\)|&| = [\w']+)" : R"(//.*|/\*.*\*/| = [^;]+)");
  body = std::regex_replace(body, noise, ",") + ',';
  body = std::regex_replace(body, std::regex(R"(\(\*(\w+)\)\(.*\))"), "$1");  // a callback
  const std::regex member(R"((\w+)\s*[,;])");
  Names names;
  for (std::sregex_iterator it(body.begin(), body.end(), member); it != std::sregex_iterator();
       ++it)
    names.push_back((*it)[1]);
  return names;
}

// Counts and the like belong to a language, not to a table.
std::set<std::string> fields(Names names) {
  const std::regex own("size|progress.*|parameters|forcing|sensitivity_of|.*count");
  std::erase_if(names, [&](const std::string& name) { return std::regex_match(name, own); });
  return {names.begin(), names.end()};
}

void check_twins(const Names& table, const Names& cpp, const Names& c, const Names& fortran) {
  CHECK(fields(cpp) == fields(table));
  CHECK(fields(c) == fields(table));
  CHECK(fortran == c);
}

const std::string c_header = "include/kindling/kindling.h";
const std::string fortran_module = "bindings/fortran/kindling.f90";
const std::string fortran_twins = "bindings/fortran/kindling_c.inc";

TEST_CASE("every language declares the table's arrays of cells") {
  Names table;
  for_each_cell_field([&](auto member, auto) { table.emplace_back(member.name); });
  check_twins(table, members("include/kindling/cells.hpp", "struct Cells {"),
              members(c_header, "struct kindling_cells {"), members(fortran_twins, ":: c_cells\n"));
  CHECK(fields(members(fortran_module, ":: kindling_cells\n")) == fields(table));
}

TEST_CASE("every language declares the table's options") {
  Names table;
  for_each_option([&](auto member, auto) { table.emplace_back(member.name); });
  check_twins(table, members("include/kindling/options.hpp", "struct Options {"),
              members(c_header, "struct kindling_options {"),
              members(fortran_twins, ":: c_options\n"));
}

TEST_CASE("every language declares the table's statistics") {
  Names table;
  for_each_statistic([&](auto member, auto) { table.emplace_back(member.name); });
  check_twins(table, members("include/kindling/status.hpp", "struct Statistics {"),
              members(c_header, "struct kindling_statistics {"),
              members(fortran_module, ":: kindling_statistics\n"));
}

TEST_CASE("every language declares the table's properties") {
  Names table;
  for_each_property([&](auto member) { table.emplace_back(member.name); });
  check_twins(table, members("include/kindling/solver.hpp", "struct Properties {"),
              members(c_header, "struct kindling_property_arrays {"),
              members(fortran_twins, ":: c_property_arrays\n"));
}

}  // namespace
}  // namespace kindling
