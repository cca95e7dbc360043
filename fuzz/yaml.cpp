// Fuzzes the YAML reader, and the writers with what it accepts.
#include "formats/yaml/read_yaml.hpp"
#include "read_bytes.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  const auto mechanism = kindling::fuzz::read_bytes(bytes, size, kindling::read_yaml);
  if (mechanism) kindling::fuzz::write_and_read_back(*mechanism);
  return 0;
}
