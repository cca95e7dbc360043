// The axes of a call's cells, and where they lie in NumPy's arrays.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "bindings/python/module.hpp"

namespace kindling::python {

using Shape = std::vector<py::ssize_t>;
// The length of an array's last axis, if that is not one of the cells'.
using ItemCount = std::optional<py::ssize_t>;

// In bytes.
struct Strides {
  Shape cells;
  py::ssize_t items = 0;
};

struct Grid {
  [[nodiscard]] std::size_t count() const;
  [[nodiscard]] Shape with(ItemCount items) const;

  // By broadcasting. Axes of length one do not count, and the cells may also come as one axis.
  [[nodiscard]] std::optional<Strides> fit(const py::array& array, ItemCount items) const;
  // Takes on the axes over which the array would broadcast the cells.
  void widen(const py::array& array, ItemCount items);
  // From one row to the next, if that is always the same.
  [[nodiscard]] std::optional<py::ssize_t> even_stride(const Strides& strides) const;
  [[nodiscard]] py::ssize_t offset(const Strides& strides, std::size_t row) const;
  // Of an array whose rows follow each other.
  [[nodiscard]] Strides packed(py::ssize_t item_bytes, ItemCount items) const;
  // The caller counts the cells as `array.flat` does.
  [[nodiscard]] std::size_t row_of(std::size_t cell) const;

  Shape shape;
  bool is_fortran = false;  // in the core's rows, the first axis varies fastest

 private:
  [[nodiscard]] std::size_t axis(std::size_t from_fastest) const {
    return is_fortran ? from_fastest : shape.size() - 1 - from_fastest;
  }
};

inline Shape shape_of(const py::array& array) {
  return {array.shape(), array.shape() + array.ndim()};
}
py::tuple to_tuple(const Shape& shape);

}  // namespace kindling::python
