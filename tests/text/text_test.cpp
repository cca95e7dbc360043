// The layer under all readers: decoding, numbers, near names and messages.
#include <doctest/doctest.h>
#include <kindling/error.hpp>

#include <array>
#include <string>

#include "support/scratch_folder.hpp"
#include "text/diagnostics.hpp"
#include "text/limits.hpp"
#include "text/numbers.hpp"
#include "text/source_file.hpp"
#include "text/strings.hpp"

namespace kindling {
namespace {

using namespace std::string_literals;

std::string decoded(const std::string& bytes) {
  test::ScratchFolder folder;
  return std::string(SourceFile(folder.write("f", bytes)).text());
}

TEST_CASE("every common encoding and line end gives the same text") {
  for (const std::string& bytes :
       {"a\n\xC3\xA9\n"s, "a\r\n\xC3\xA9"s, "a\r\xE9\r"s, "\xEF\xBB\xBF\x61\n\xE9\n\x1A"s,
        "\xFF\xFE\x61\0\r\0\n\0\xE9\0"s, "\xFE\xFF\0a\0\n\0\xE9"s, "a\0\n\0\xE9\0"s}) {
    CHECK(decoded(bytes) == "a\n\xC3\xA9\n");
  }
  CHECK(decoded("\xFF\xFE\x3D\xD8\x25\xDD") == "\xF0\x9F\x94\xA5\n");
  CHECK(decoded("1\xC2\xA0\xE2\x88\x92\x32") == "1 -2\n");
}

TEST_CASE("a stray Latin-1 byte among UTF-8 spoils only letters, and one at the very end counts") {
  CHECK(decoded("! \xC3\xA9 \xE9\nH2 1.5\n").ends_with(" \xC3\xA9\nH2 1.5\n"));
  CHECK(decoded("caf\xE9") == "caf\xC3\xA9\n");
  CHECK(decoded("").empty());
}

TEST_CASE("no character is lost between the pieces of a long file") {
  std::string utf8;
  std::string utf16 = "\xFF\xFE";
  for (int line = 0; line < 100'000; ++line) {
    utf8 += "\xF0\x9F\x94\xA5\xC3\xA9\n";
    utf16 += "\x3D\xD8\x25\xDD\xE9\0\r\0\n\0"s;
  }
  CHECK((decoded(utf8) == utf8));
  CHECK((decoded(utf16) == utf8));
}

TEST_CASE("lines are counted from one") {
  const SourceFile file("f", "one\n\nthree");
  CHECK(file.line_count() == 3);
  CHECK(file.line(3) == "three");
  CHECK(file.line(4).empty());
  CHECK(file.line_at(3) == 1);
  CHECK(file.line_at(5) == 3);
}

TEST_CASE("what is not a text file is refused") {
  CHECK_THROWS_WITH(SourceFile("f", "text\nand\0"s), "f:2: a zero byte; this is not a text file");
  CHECK_THROWS_WITH(decoded("\x1F\x8B\x08"), doctest::Contains("f: this is an archive"));
  CHECK_THROWS_WITH(SourceFile("f", "\n" + std::string(limits::line_bytes + 1, 'x')),
                    "f:2: the line is longer than the limit of 1048576 bytes");
  CHECK_THROWS_AS(SourceFile("no/such/file"), Error);
  CHECK_THROWS_AS(SourceFile(KINDLING_SOURCE_DIR), Error);
}

TEST_CASE("numbers are read as C and Fortran write them") {
  CHECK(parse_number(" 1.0D-3 ") == 1e-3);
  CHECK(parse_number("+.5") == 0.5);
  CHECK(parse_number("-1.e+3") == -1000);
  CHECK(parse_number("1e-999") == 0);
  for (const char* text : {"", ".", "+-1", "1,5", "1e", "1D", "nan", "inf", "1e999", "0x10"}) {
    CHECK_FALSE(parse_number(text));
  }
  std::string_view text = "2DME";
  CHECK(take_number(text) == 2);
  CHECK(text == "DME");
}

TEST_CASE("a misspelt name gets its nearest neighbour") {
  const std::array names{"CH4", "H2O2", "HO2", "CH2O", "AR"};
  CHECK(suggestion("H02", names) == "; did you mean 'HO2'?");
  CHECK(suggestion("Ar", names) == "; did you mean 'AR'?");
  CHECK(suggestion("C2HO", names) == "; did you mean 'CH2O'?");
  CHECK(suggestion("XR", names).empty());
  CHECK(suggestion("C7H16", names).empty());
}

TEST_CASE("errors are gathered with their lines shown, up to a limit") {
  const SourceFile file("f", "first\n  second\n");
  Diagnostics diagnostics;
  diagnostics.error({&file}, "whole");
  CHECK_FALSE(diagnostics.attempt({&file, 2}, [] { throw Fault("part"); }));
  CHECK_THROWS_WITH(diagnostics.throw_if_errors(), "f: whole\nf:2: part\n      2 | second");
  for (std::size_t count = 3; count < limits::errors; ++count) diagnostics.error({&file}, "more");
  CHECK_THROWS_AS(diagnostics.error({&file}, "last"), Error);

  for (std::size_t i = 0; i < limits::warnings + 5; ++i) diagnostics.warning({&file, 1}, "odd");
  CHECK(diagnostics.warnings().front() == "f:1: odd");
  CHECK(diagnostics.warnings().back() == "f:1: 5 more warnings, from here on, are not shown");
}

}  // namespace
}  // namespace kindling
