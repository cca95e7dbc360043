// Fuzzes the reader of cell tables, as cells of the hydrogen mechanism.
#include <kindling/error.hpp>

#include <cstdint>

#include "../tests/support/scratch_folder.hpp"
#include "formats/read_mechanism.hpp"
#include "tables/cell_table.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  using namespace kindling;
  static const MechanismData hydrogen =
      read_mechanism(KINDLING_SOURCE_DIR "/mechanisms/h2.yaml").data;
  static test::ScratchFolder folder;  // tables are streamed from a file
  const auto path = folder.write("cells.csv", {reinterpret_cast<const char*>(bytes), size});
  const TableOptions options{.keep = {"label"}, .mole_fractions = size % 2 == 1};
  try {
    CellReader reader(path, hydrogen, options);
    CellBlock block(reader.layout());
    while (reader.read(block, 4)) block.working_copy();
  } catch (const Error&) {  // the right answer to a bad table
  }
  return 0;
}
