// Views NumPy arrays as Cells, without a copy.
#pragma once

#include <pybind11/numpy.h>
#include <kindling/cells.hpp>

#include <deque>
#include <string>
#include <vector>

namespace kindling::python {

namespace py = pybind11;

struct Shape {
  std::size_t species = 0;
  std::size_t multipliers = 0;
};

// The dictionaries, which must outlive it, have the names of Cells and of a model's parameters.
// An array of the wrong type or shape is a ValueError.
class ArrayCells {
 public:
  ArrayCells(const py::dict& arrays, const py::dict& parameters, Shape shape);
  ArrayCells(const ArrayCells&) = delete;
  ArrayCells& operator=(const ArrayCells&) = delete;

  Cells cells;

 private:
  std::deque<std::string> names_;
  std::vector<NamedColumn> parameters_;
};

}  // namespace kindling::python
