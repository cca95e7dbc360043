// The parts of kindling._core, the calls that the Python package wraps.
#pragma once

// Every part must see the same conversions.
#include <pybind11/numpy.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>
#include <pybind11/stl/filesystem.h>

#include <vector>

namespace kindling::python {

namespace py = pybind11;

using Numbers = std::vector<double>;

void define_mechanism(py::module_& module);
void define_cells(py::module_& module);
void define_solver(py::module_& module);
void define_ode(py::module_& module);

// A copy.
template <class Values>
py::array to_array(const Values& values) {
  return py::array(static_cast<py::ssize_t>(values.size()), values.data());
}

}  // namespace kindling::python
