// ode::solve for Python. It keeps the GIL, since the system is Python's own code.
#include <kindling/ode.hpp>

#include <algorithm>
#include <utility>

#include "bindings/python/module.hpp"

namespace kindling::python {
namespace {

// Python gets a copy of y, which it may keep.
ode::Function to_function(const py::object& function) {
  if (function.is_none()) return {};
  return [function](double t, std::span<const double> y, std::span<double> values) {
    const auto given = function(t, to_array(y)).cast<py::array_t<double, py::array::c_style>>();
    if (std::cmp_not_equal(given.size(), values.size()))
      throw py::value_error("a function of the system gave the wrong number of values");
    std::copy_n(given.data(), values.size(), values.begin());
  };
}

// With a row and a column in each of its rows.
using Places = py::array_t<std::size_t, py::array::c_style | py::array::forcecast>;

ode::System to_system(const py::object& rhs, const py::object& jacobian, const Places& pattern,
                      const Places& mass_places, const Numbers& masses, std::size_t event_count,
                      const py::object& events) {
  ode::System system{.rhs = to_function(rhs),
                     .jacobian = to_function(jacobian),
                     .event_count = event_count,
                     .events = to_function(events)};
  for (py::ssize_t e = 0; e < pattern.shape(0); ++e)
    system.jacobian_pattern.push_back({pattern.at(e, 0), pattern.at(e, 1)});
  for (py::ssize_t e = 0; e < mass_places.shape(0); ++e)
    system.mass.push_back({mass_places.at(e, 0), mass_places.at(e, 1), masses.at(e)});
  return system;
}

// The last state, and the members of ode::Result.
py::tuple solve_system(const ode::System& system, Numbers y, const ode::Options& options,
                       const py::function& observer) {
  const ode::Result result = ode::solve(system, y, options, [&](const ode::Point& point) {
    return observer(point.time, to_array(point.y), point.event).cast<bool>();
  });
  return py::make_tuple(to_array(y), static_cast<int>(result.status), result.time, result.steps,
                        result.rhs, result.jacobians, result.factorizations);
}

}  // namespace

void define_ode(py::module_& module) {
  py::class_<ode::System>(module, "OdeSystem").def(py::init(&to_system));
  py::class_<ode::Options>(module, "OdeOptions")
      .def(py::init<double, double, Numbers, double, Numbers, int, double>());
  module.def("solve_ode", &solve_system);
}

}  // namespace kindling::python
