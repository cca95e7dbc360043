// Mechanism for Python.
#include <kindling/mechanism.hpp>

#include <array>
#include <cmath>

#include "bindings/python/module.hpp"
#include "studies/ignition/grid.hpp"
#include "workspace/mechanism_access.hpp"

namespace kindling::python {
namespace {

using Path = std::filesystem::path;

Mechanism load(const Path& path, const Path& thermo, const Path& transport,
               const std::vector<Path>& constants, const std::string& phase, bool allow_duplicates,
               bool allow_unbalanced) {
  const py::gil_scoped_release release;
  return Mechanism(path, {thermo, phase, constants, allow_duplicates, allow_unbalanced, transport});
}

double initial_concentration(const Mechanism& mechanism, std::size_t species) {
  const Species& s = MechanismAccess::data(mechanism).species.at(species);
  return s.initial_concentration.value_or(s.fixed ? NAN : 0);
}

// The temperatures, the pressures and the mass fractions, end to end.
py::tuple grid_cells(const Mechanism& mechanism, const Numbers& fuel, const Numbers& oxidizer,
                     const std::array<Numbers, 3>& axes) {
  const GridCells grid({axes[0], axes[1], axes[2]},
                       Premixer(MechanismAccess::data(mechanism), fuel, oxidizer));
  return py::make_tuple(to_array(grid.temperatures_K), to_array(grid.pressures_Pa),
                        to_array(grid.mass_fractions));
}

}  // namespace

void define_mechanism(py::module_& module) {
  py::class_<Mechanism>(module, "Mechanism")
      .def(py::init(&load))
      .def("has_thermodynamics", &Mechanism::has_thermodynamics)
      .def("species_count", &Mechanism::species_count)
      .def("reaction_count", &Mechanism::reaction_count)
      .def("element_count", &Mechanism::element_count)
      .def("species_name", &Mechanism::species_name)
      .def("species_index", &Mechanism::species_index)
      .def("molecular_weight", &Mechanism::molecular_weight)
      .def("element_name", &Mechanism::element_name)
      .def("atoms", &Mechanism::atoms)
      .def("equation", &Mechanism::equation)
      .def("initial_concentration", &initial_concentration)
      .def("start_s", &Mechanism::start_s)
      .def("end_s", &Mechanism::end_s)
      .def("warnings", &Mechanism::warnings)
      .def("fingerprint", &Mechanism::fingerprint)
      .def("write", &Mechanism::write)
      .def("files", &MechanismAccess::files)
      .def("grid_cells", &grid_cells);
}

}  // namespace kindling::python
