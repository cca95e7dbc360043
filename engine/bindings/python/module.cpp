// Puts kindling._core together.
#include "bindings/python/module.hpp"

#include <kindling/error.hpp>
#include <kindling/status.hpp>

#include <string>

namespace kindling::python {
namespace {

// Before 2.12, pybind11 reads an item size of zero from NumPy 2's arrays. Only pip's builds are
// sure to have a later one.
void require_known_numpy() {
  if constexpr (PYBIND11_VERSION_HEX < 0x020C0000) {
    const std::string version = py::str(py::module_::import("numpy").attr("__version__"));
    if (version.starts_with("1.")) return;
    throw py::import_error("this build of kindling cannot work with NumPy " + version +
                           "; build it with pybind11 2.12 or later, or install NumPy 1");
  }
}

void define(py::module_& module) {
  require_known_numpy();
  module.attr("version") = KINDLING_VERSION;
  py::register_exception<Error>(module, "Error", PyExc_ValueError);
  module.def("status_name", [](int status) { return status_name(static_cast<Status>(status)); });
  module.def("status_description",
             [](int status) { return status_description(static_cast<Status>(status)); });
  define_mechanism(module);
  define_options(module);
  define_calls(module);
  define_ode(module);
}

}  // namespace
}  // namespace kindling::python

PYBIND11_MODULE(_core, module) { kindling::python::define(module); }
