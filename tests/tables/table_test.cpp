// Cell tables: dialects, columns, blocks and the output file.
#include <doctest/doctest.h>
#include <fmt/format.h>
#include <kindling/error.hpp>

#include <cmath>
#include <sstream>

#include "sampling/random.hpp"
#include "support/scratch_folder.hpp"
#include "tables/cell_table.hpp"
#include "tables/table_number.hpp"

namespace kindling {
namespace {

using test::ScratchFolder;

MechanismData gas_of(std::initializer_list<const char*> names) {
  MechanismData mechanism;
  for (const char* name : names) {
    const double weight = mechanism.species.empty() ? 2 : 32;
    mechanism.species.push_back({.name = name, .weight_kg_kmol = weight});
  }
  return mechanism;
}

const MechanismData gas = gas_of({"H2", "O2"});

// The table as it is written back when the cells do not change, or else the error.
std::string copied(std::string_view bytes, const MechanismData& mechanism = gas,
                   const TableOptions& options = {}) {
  ScratchFolder folder;
  std::ostringstream text;
  try {
    CellReader reader(folder.write("cells.csv", bytes), mechanism, options);
    OutputFile file("-", text);
    CsvWriter out(file, options.threads);
    write_header(reader.layout(), out);
    CellBlock block(reader.layout());
    for (bool more = true; more;) {
      more = reader.read(block, 20'000);
      block.working_copy();
      block.write_rows(out);
    }
    file.commit();
  } catch (const Error& error) {
    return std::string(error.what()).substr(folder.path("").size());
  }
  return text.str();
}

std::string utf16(std::string_view ascii, bool is_big_endian) {
  std::string bytes = is_big_endian ? "\xFE\xFF" : "\xFF\xFE";
  for (const char c : ascii) bytes += is_big_endian ? std::string{'\0', c} : std::string{c, '\0'};
  return bytes;
}

TEST_CASE("on threads, a long table keeps its order, and its first fault is the one that is told") {
  Random random(1);
  std::string table = "T,P,H2,note\n";
  std::string expected = "T,P,H2,note,O2,status\n";
  while (table.size() < 5'000'000) {
    if (random.below(50) == 0) table += random.below(2) == 0 ? "# a remark\n" : "T,P,H2,note\n";
    const std::string note = random.below(9) == 0 ? "\"two\n1,2,3,\"\"lines\"\"\""
                                                  : std::string(1 + random.below(90), 'x');
    const std::string row = fmt::format("{},{},1,{}", random.uniform(1, 2), table.size() | 1, note);
    table += row + "\n";
    expected += row + ",0,ok\n";
  }
  const std::size_t cut = table.find("x\n", 2'000'000) + 2;
  const auto line = std::ranges::count(table.substr(0, cut), '\n') + 1;
  const std::string faulty =
      table.substr(0, cut) + "1,two,1,x\n1,2\n" + table.substr(cut, 200'000) + '\0';
  for (const int threads : {1, 3}) {
    const TableOptions options{.keep = {"note"}, .threads = threads};
    CHECK((copied(table, gas, options) == expected));
    CHECK(copied(faulty, gas, options) ==
          fmt::format("cells.csv:{}: 'two' in column 'P' is not a number", line));
  }
}

TEST_CASE("every dialect gives the same cells") {
  const std::string expected = "T,P,H2,O2,status\n300.5,101325,0.001,0.999,ok\n";
  for (const std::string& table : {
           expected,
           std::string("T,P,H2,O2\n300.5,101325,1.0D-3,+.999"),
           std::string("T;P;H2;O2\r\n300,5;101325;1,0E-03;0,999\r\n"),
           std::string("sep=;\nT;P;H2;O2;;\n300.5;101325;0.001;0.999;;\n;;;;;\n"),
           std::string("T\tP\tH2\tO2\r300,5\t101325\t0,001\t0,999\r"),
           std::string(
               "\xEF\xBB\xBF\"T\",\"P\",\"H2\",\"O2\"\n\"300,5\",101325,\"0,001\",\"0,999\""),
           std::string("#  T     P      H2    O2\n 300.5  101325  1e-3  0.999 \n"),
           std::string(
               "Flame 3,,,\nFuel,H2,,\n\n t , p , h2 , o2\n\n300.5, 101325, 0.001, 0.999\n"),
           std::string("T,P,H2,O2\n# first run\n300.5,\"101,325.0\",0.001,0.999\nT,P,H2,O2\n"),
           std::string("Temperature (K),P [Pa],H2,O2\n300.5,101 325,0.001,0.999\n"),
           utf16("T\tP\tH2\tO2\r\n300.5\t101325\t0.001\t0.999\r\n", false),
           utf16(expected, true),
       }) {
    CAPTURE(table);
    CHECK(copied(table) == expected);
  }
}

TEST_CASE("numbers read back exactly") {
  const std::string table =
      "T,P,H2,O2,status\n0.30000000000000004,1.7976931348623157e+308,5e-324,-0,ok\n"
      "nan,inf,-inf,1e-100,ok\n";
  CHECK(copied(table) == table);
  CHECK(parse_table_number("1.234567-100")->value == 1.234567e-100);
  CHECK(std::isnan(parse_table_number("-NaN")->value));
  for (const char* text : {"", "1.2.3", "1,2,3", "12 34", "1e999", "5%", "1-100", "0x10"}) {
    CHECK_FALSE(parse_table_number(text));
  }
}

TEST_CASE("a mark that could set off thousands needs a witness") {
  CHECK(copied("T;P;H2\n1,250;2;1\n") ==
        "cells.csv:2: the comma in '1,250' may mark decimals or thousands, and no other number "
        "tells; give --decimal point or --decimal comma");
  CHECK(copied("T;P\n1,250;2\n0,5;2\n") == "T,P,H2,O2,status\n1.25,2,0,0,ok\n0.5,2,0,0,ok\n");
  CHECK(copied("T,P\n1.250,2\n") == "T,P,H2,O2,status\n1.25,2,0,0,ok\n");

  const std::string german = "T;P\n300,5;101.325\n";
  CHECK(copied(german).starts_with("cells.csv:2: the point in '101.325' may mark decimals or"));
  CHECK(copied("T;P\n1.250,5;101.325\n") == "T,P,H2,O2,status\n1250.5,101325,0,0,ok\n");
  CHECK(copied("T;P\n300,5;0.5\n") == "T,P,H2,O2,status\n300.5,0.5,0,0,ok\n");
  CHECK(copied(german, gas, {.decimal_mark = ','}) == "T,P,H2,O2,status\n300.5,101325,0,0,ok\n");
}

TEST_CASE("a fault is named with its line") {
  const std::pair<const char*, const char*> faults[] = {
      {"", "1: the table is empty"},
      {"300,1e5,1\n", "1: the table has no header"},
      {"300,1\nT,P\n", "1: a row of numbers above the header"},
      {"T,H2\n", "1: no value for 'P'"},
      {"T,P,y,z\n", "1: unknown columns 'y', 'z'"},
      {"T (C),P\n", "1: unknown column 'T (C)'"},
      {"T,P,H2,h2\n", "1: column 4, 'h2', is a second column for H2"},
      {"t,T,P\n", "1: column 1, 't', is a second column for T"},
      {"T,P,H2\n1,2,3\n\n1,2\n", "4: column 'H2' has no value"},
      {"T,P\n300,5,101325\n", "2: the row has 3 values, but the header has 2"},
      {"T,P\n#N/A,1\n", "2: '#N/A' in column 'T' is not a number"},
      {"T,,P\n1,2,3\n", "2: column 2 has a value, but no name"},
      {"T,P\n\"1,2\n3,4\n", "2: a quote is opened and never closed"},
      {"T,P\n\"1\"0,2\n", "2: text follows a closing quote"},
      {"PK\x03\x04", " this is an archive or a workbook"},
  };
  for (const auto& [table, message] : faults) {
    const std::string expected = std::string("cells.csv:") + message;
    CHECK(copied(table).substr(0, expected.size()) == expected);
  }
}

TEST_CASE("names that clash or differ only in case") {
  const MechanismData mechanism = gas_of({"P", "T", "CO", "Co"});
  CHECK(copied("[T],Co,T,P\n0.5,0.25,300,1\n", mechanism) ==
        "[T],Co,T,P,[P],CO,status\n0.5,0.25,300,1,0,0,ok\n");
  CHECK(copied("T,P,co\n", mechanism).ends_with("any of 'CO', 'Co'; spell it exactly"));
  CHECK(copied("T,P,P\n", mechanism).ends_with("call the species [P]"));
}

TEST_CASE("text stays text, and the output is a valid input") {
  const MechanismData mechanism = gas_of({"C4H6-1,3", "=A1", "@#$"});
  const TableOptions options{.keep = {"note", "t"}};
  const std::string once = copied(
      ",t,note,T,P,=A1\n0,-1.5,\"say \"\"a;b\"\"\nagain\",1,2,3\n1,007,@SUM(A1),1,2,3\n"
      "2,,+cmd|x,1,2,3\n",
      mechanism, options);
  CHECK(once ==
        ",t,note,T,P,'=A1,\"C4H6-1,3\",@#$,status\n0,-1.5,\"say \"\"a;b\"\"\nagain\",1,2,3,0,0,ok\n"
        "1,007,'@SUM(A1),1,2,3,0,0,ok\n2,,'+cmd|x,1,2,3,0,0,ok\n");
  CHECK(copied(once, mechanism, options) == once);
}

TEST_CASE("mole fractions keep their sum, and a failed cell its digits") {
  ScratchFolder folder;
  CellReader reader(folder.write("x.csv", "T,P,H2,O2\n1,2,0.49,0.49\n1,2,0.1,0.7\n"), gas,
                    {.mole_fractions = true});
  CellBlock block(reader.layout());
  reader.read(block, 10);
  const Cells cells = block.working_copy();
  CHECK(cells.species(0, 0) == doctest::Approx(0.98 / 17).epsilon(1e-15));
  CHECK(cells.species(0, 1) == doctest::Approx(0.98 * 16 / 17).epsilon(1e-15));

  cells.species(0, 0) = 0;
  cells.species(0, 1) = 1;
  cells.status[1] = Status::bad_sum;
  std::ostringstream text;
  OutputFile file("-", text);
  CsvWriter out(file);
  block.write_rows(out);
  file.commit();
  CHECK(text.str() == "1,2,0,1,ok\n1,2,0.1,0.7,bad_sum\n");
}

TEST_CASE("the columns of a KPP model") {
  MechanismData model{.has_thermodynamics = false, .unused_species = {"NH3"}};
  model.species = {{.name = "T", .initial_concentration = 9},
                   {.name = "M", .fixed = true, .initial_concentration = 7},
                   {.name = "O2", .fixed = true}};
  model.formulas.parameters = {{"J(4)"}, {"O2"}};
  CHECK(copied("j( 4 ),O2,TEMP,NH3\n1,2,3,4\n", model) ==
        "j( 4 ),O2,TEMP,NH3,T,M,status\n1,2,3,4,9,7,ok\n");
  CHECK(copied("T\n1\n", model).starts_with("cells.csv:1: no value for the species 'O2'"));
  CHECK(copied("T\n1\n", model, {.settings = {{"o2", 5}, {"T", 6}}}) ==
        "T,O2,M,status\n6,5,7,ok\n");

  const std::vector<std::string> header{"O2", "J(4)"};
  const CellLayout layout = ColumnCatalogue(model, {}).lay_out(header, "");
  REQUIRE(layout.parameters.size() == 2);
  CHECK(layout.parameters[1].name == "O2");
  CHECK(layout.parameters[1].slot == layout.columns[0].slot);
}

TEST_CASE("no row is lost or miscounted where the file is read in pieces") {
  constexpr int rows = 50'000;
  std::string table = "T,P\r\n";
  std::string expected = "T,P,H2,O2,status\n";
  for (int i = 1; i <= rows; ++i) {
    table += fmt::format("{:90},1\r\n", i);
    expected += fmt::format("{},1,0,0,ok\n", i);
  }
  CHECK((copied(table) == expected));
  CHECK(copied(utf16(table + "x,1", true)) == "cells.csv:50002: 'x' in column 'T' is not a number");
}

TEST_CASE("an output file appears whole or not at all") {
  ScratchFolder folder;
  std::ostringstream unused;
  const std::string path = folder.write("out.csv", "old");
  OutputFile(path, unused).write("abandoned");
  CHECK(folder.read("out.csv") == "old");
  CHECK(folder.file_count() == 1);

  namespace fs = std::filesystem;
  fs::permissions(path, fs::perms::owner_read | fs::perms::owner_write);
  fs::create_symlink("out.csv", folder.path("link.csv"));
  OutputFile file(folder.path("link.csv"), unused);
  file.write("new");
  CHECK(folder.read("out.csv") == "old");
  file.commit();
  CHECK(folder.read("out.csv") == "new");
  CHECK(fs::is_symlink(folder.path("link.csv")));
  CHECK(fs::status(path).permissions() == (fs::perms::owner_read | fs::perms::owner_write));

  CHECK_THROWS_AS(OutputFile(folder.path("absent/out.csv"), unused), Error);
  CHECK_THROWS_AS(OutputFile(folder.path(""), unused), Error);
}

}  // namespace
}  // namespace kindling
