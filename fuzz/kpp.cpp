// Fuzzes the KPP reader.
#include "formats/kpp/read_kpp.hpp"
#include "read_bytes.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  kindling::fuzz::read_bytes(bytes, size, kindling::read_kpp);
  return 0;
}
