// The parts of kindling._core, the calls that the Python package wraps.
#pragma once

// Every part must see the same conversions.
#include <pybind11/numpy.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>
#include <pybind11/stl/filesystem.h>

#include <unordered_map>
#include <vector>

namespace kindling::python {

namespace py = pybind11;

using Numbers = std::vector<double>;

void define_mechanism(py::module_& module);
void define_options(py::module_& module);
void define_calls(py::module_& module);
void define_ode(py::module_& module);

// Python's string for a literal. Making and hashing it anew would take a tenth of a small call.
inline py::handle key(const char* literal) {
  static auto& known = *new std::unordered_map<const char*, py::handle>;  // outlives Python
  py::handle& text = known[literal];
  if (!text) text = PyUnicode_InternFromString(literal);
  return text;
}

// A copy.
template <class Values>
py::array to_array(const Values& values) {
  return py::array(static_cast<py::ssize_t>(values.size()), values.data());
}

}  // namespace kindling::python
