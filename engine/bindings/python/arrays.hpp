// Views NumPy arrays as Cells, without a copy.
#pragma once

#include <pybind11/numpy.h>
#include <kindling/cells.hpp>

#include <deque>
#include <optional>
#include <string>
#include <tuple>
#include <vector>

namespace kindling::python {

namespace py = pybind11;

struct Shape {
  std::size_t species = 0;
  std::size_t multipliers = 0;
  std::size_t reactions = 0;
  std::size_t derivatives = reactions + 2 + species;
};

using Numbers = std::vector<double>;

// A call's cells, as the Python package has gathered them.
struct GivenCells {
  py::dict arrays;      // by their names in Cells
  py::dict parameters;  // by the model's names
  // Each has a name, times, values and perhaps a cell.
  std::vector<std::tuple<std::string, Numbers, Numbers, std::optional<std::size_t>>> forcing;
  std::string sensitivity_of;

  [[nodiscard]] std::size_t count() const { return py::len(arrays["species"]); }
};

// What is given must outlive it. An array of the wrong type or shape is a ValueError.
class ArrayCells {
 public:
  ArrayCells(const GivenCells& given, Shape shape);
  ArrayCells(const ArrayCells&) = delete;
  ArrayCells& operator=(const ArrayCells&) = delete;

  Cells cells;

 private:
  std::deque<std::string> names_;
  std::vector<NamedColumn> parameters_;
  std::vector<Series> forcing_;
};

}  // namespace kindling::python
