// Views NumPy arrays as Cells, without a copy.
#pragma once

#include <kindling/cells.hpp>

#include <deque>
#include <optional>
#include <string>
#include <tuple>
#include <vector>

#include "bindings/python/module.hpp"
#include "host/table_shapes.hpp"

namespace kindling::python {

// A call's cells, as the Python package has gathered them.
struct GivenCells {
  py::dict arrays;      // by their names in Cells
  py::dict parameters;  // by the model's names
  // Each has a name, times, values and perhaps a cell.
  std::vector<std::tuple<std::string, Numbers, Numbers, std::optional<std::size_t>>> forcing;
  std::string sensitivity_of;
  py::object progress;  // a function or None

  [[nodiscard]] std::size_t count() const { return py::len(arrays["species"]); }
};

// What is given must outlive it. An array of the wrong type or shape is a ValueError.
class ArrayCells {
 public:
  ArrayCells(const GivenCells& given, const TableShapes& shapes);
  ArrayCells(const ArrayCells&) = delete;
  ArrayCells& operator=(const ArrayCells&) = delete;

  Cells cells;

 private:
  std::deque<std::string> names_;
  std::vector<NamedColumn> parameters_;
  std::vector<Series> forcing_;
};

// An output that the package has made for a call, with a row for each cell. None is no output.
Table<double> output_table(py::handle array);

}  // namespace kindling::python

namespace pybind11::detail {

template <>
struct type_caster<kindling::Table<double>> {
  PYBIND11_TYPE_CASTER(kindling::Table<double>, const_name("numpy.ndarray | None"));
  bool load(handle array, bool /*convert*/) {
    value = kindling::python::output_table(array);
    return true;
  }
};

template <>
struct type_caster<kindling::Column<double>> {
  PYBIND11_TYPE_CASTER(kindling::Column<double>, const_name("numpy.ndarray | None"));
  bool load(handle array, bool /*convert*/) {
    const kindling::Table<double> table = kindling::python::output_table(array);
    value = {table.data, table.cell_stride};
    return true;
  }
};

}  // namespace pybind11::detail
