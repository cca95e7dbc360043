// What the mechanism fuzzers share. An Error is a right answer; any other way out is a finding.
#pragma once

#include <kindling/error.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>

#include "formats/read_mechanism.hpp"
#include "formats/write_mechanism.hpp"
#include "text/diagnostics.hpp"

namespace kindling::fuzz {

// So that more inputs get past the checks, and on to the writers.
inline const LoadOptions lenient{.allow_duplicates = true, .allow_unbalanced = true};

template <class Reader>
std::optional<MechanismData> read_bytes(const std::uint8_t* bytes, std::size_t size, Reader read) {
  try {
    const SourceFile file("input", {reinterpret_cast<const char*>(bytes), size});
    Diagnostics diagnostics;
    MechanismData mechanism = read(file, lenient, diagnostics);
    diagnostics.throw_if_errors();
    return mechanism;
  } catch (const Error&) {
    return std::nullopt;
  }
}

// A writer may refuse a mechanism, but what it writes has to load.
inline void write_and_read_back(const MechanismData& mechanism) {
  for (const auto write : {to_yaml, to_chemkin}) {
    std::string text;
    try {
      text = write(mechanism);
    } catch (const Error&) {
      continue;
    }
    read_mechanism(SourceFile("written", text), lenient);
  }
}

}  // namespace kindling::fuzz
