// Refuses arrays whose advance would be lost.
#pragma once

#include <fmt/format.h>
#include <kindling/error.hpp>

#include <string_view>

#include "bindings/python/module.hpp"

namespace kindling::python {

inline bool can_be_written(py::handle given, std::size_t size) {
  if (!py::isinstance<py::array_t<double>>(given)) return false;
  const auto array = py::reinterpret_borrow<py::array>(given);
  return array.writeable() && std::cmp_equal(array.size(), size);
}

// Nothing but the dictionary of the call's keywords refers to a copy such as Y[hot]. This cannot
// see one that the caller's frame or tuple of arguments still holds.
inline bool is_temporary(py::handle given) {
  if (!py::isinstance<py::array>(given) || given.ref_count() > 1) return false;
  const py::handle base = py::reinterpret_borrow<py::array>(given).base().ptr();
  return !base || is_temporary(base);
}

inline void require_lasting(std::string_view name, py::handle given) {
  if (!is_temporary(given)) return;
  throw Error(fmt::format(
      "{} is a temporary copy, as Y[hot] is, so what is advanced in place would be lost; give it a "
      "name, or pass the whole array with mask=hot",
      name));
}

inline void require_view(std::string_view name, py::handle given, std::size_t size, bool is_copy) {
  if (!can_be_written(given, size)) {
    throw Error(
        fmt::format("{} is advanced in place, so it must be a writable float64 array with every "
                    "cell's own values",
                    name));
  }
  if (!is_copy) return;
  throw Error(
      fmt::format("{} is advanced in place, so its cells must be aligned and evenly spaced in "
                  "memory, in the order "
                  "of the species' cells; for a part of a grid, pass the whole with a mask",
                  name));
}

}  // namespace kindling::python
