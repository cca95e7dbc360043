// Solver for Python.
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <kindling/kindling.hpp>

#include <algorithm>
#include <array>
#include <atomic>
#include <string>

#include "bindings/python/arrays.hpp"
#include "bindings/python/interruption.hpp"
#include "bindings/python/module.hpp"
#include "formats/write_mechanism.hpp"
#include "host/cell_fields.hpp"
#include "host/option_fields.hpp"
#include "host/statistics.hpp"
#include "workspace/mechanism_access.hpp"
#include "workspace/sole_use.hpp"

namespace kindling::python {
namespace {

template <class Choice>
Choice to_choice(const char* name, std::string word) {
  const Choices words = choices_of(Choice());
  std::ranges::replace(word, '_', '-');
  const auto found = std::find(words.begin(), words.end(), word);
  if (found != words.end()) return static_cast<Choice>(found - words.begin());
  throw Error(fmt::format("{} must be one of {}, not '{}'", name, fmt::join(words, ", "), word));
}

template <class Choice>
const char* word_for(Choice choice) {
  return choices_of(choice).at(static_cast<std::size_t>(choice));
}

template <class T>
T to_option(const char* name, const py::object& value) {
  try {
    if constexpr (std::is_enum_v<T>) {
      return to_choice<T>(name, py::str(value));
    } else if constexpr (std::is_same_v<T, Units>) {
      const auto [length_m, mass_kg, amount_kmol] = value.cast<std::array<double, 3>>();
      return {length_m, mass_kg, amount_kmol};
    } else {
      return value.cast<T>();
    }
  } catch (const py::cast_error&) {
    throw Error(fmt::format("{} cannot be {}", name, std::string(py::repr(value))));
  }
}

py::dict to_dict(const Statistics& statistics) {
  py::dict values;
  for_each_statistic([&]<class M>(M member, OverParts) {
    if constexpr (std::is_enum_v<MemberType<M, Statistics>>) {
      values[member.name] = word_for(member(statistics));
    } else {
      values[member.name] = member(statistics);
    }
  });
  return values;
}

class ArraySolver {
 public:
  ArraySolver(const Mechanism& mechanism, const py::dict& options)
      : mechanism_(mechanism),
        options_(to_options(options)),
        shapes_(mechanism, options_),
        solver_(mechanism, options_) {}

  // Calls call(solver, cells) without the GIL, and returns its statistics.
  template <class Call>
  py::dict run(const GivenCells& given, Call call) {
    const SoleUse use(in_use_);
    const ArrayCells view(given, shapes_);
    return to_dict(
        interruption_.without_gil(given.progress, [&] { return call(solver_, view.cells); }));
  }

  [[nodiscard]] const char* kernels() const { return word_for(solver_.kernels()); }

  // The result's YAML, its steps, its quasi-steady species and the statistics.
  py::tuple reduce(const GivenCells& given, ReductionGoal goal, const py::object& progress) {
    goal.progress = [&](std::size_t species_left) {
      const py::gil_scoped_acquire gil;
      if (!progress.is_none()) progress(species_left);
    };
    std::optional<Reduction> found;
    const py::dict statistics = run(given, [&](Solver&, const Cells& cells) {
      return found.emplace(kindling::reduce(mechanism_, cells, goal, options_)).statistics;
    });
    py::list steps;
    for (const auto& [species, error, error_K] : found->steps)
      steps.append(py::make_tuple(species, error, error_K));
    return py::make_tuple(py::bytes(to_yaml(MechanismAccess::data(found->mechanism))), steps,
                          found->quasi_steady, statistics);
  }

  py::tuple jacobian_pattern() {
    const SparsePattern pattern = solver_.jacobian_pattern();
    return py::make_tuple(to_array(pattern.rows), to_array(pattern.column_starts));
  }

 private:
  Options to_options(const py::dict& values) {
    Options options;
    for_each_option([&]<class M>(M member, const OptionField&) {
      member(options) = to_option<MemberType<M, Options>>(member.name, values[member.name]);
    });
    options.progress = [this](std::size_t begun) { return interruption_.may_go_on(begun); };
    return options;
  }

  Interruption interruption_;
  Mechanism mechanism_;
  Options options_;
  TableShapes shapes_;
  Solver solver_;
  std::atomic_flag in_use_;
};

// Those of the options that are a number or a word, and those of the questions.
py::dict defaults() {
  const ReductionGoal goal;
  py::dict values(py::arg("error") = goal.error, py::arg("rise_K") = goal.rise_K,
                  py::arg("end_s") = goal.end_s);
  const Options options;
  for_each_option([&]<class M>(M member, const OptionField&) {
    using T = MemberType<M, Options>;
    if constexpr (std::is_enum_v<T>)
      values[member.name] = py::str(word_for(member(options))).attr("replace")("-", "_");
    if constexpr (std::is_arithmetic_v<T>) values[member.name] = member(options);
  });
  return values;
}

// A call of Solver with the same arguments in Python, where an output is an array or None.
template <class... Arguments>
auto for_arrays(Statistics (Solver::*call)(const Cells&, Arguments...)) {
  return [call](ArraySolver& self, const GivenCells& given, Arguments... arguments) {
    return self.run(given, [&](Solver& solver, const Cells& cells) {
      return (solver.*call)(cells, arguments...);
    });
  };
}

// The snapshots end to end, each with its cell, time, temperature, pressure and arrays.
py::tuple trace_rows(ArraySolver& self, const GivenCells& given, double start_s, double end_s,
                     const Numbers& times_s, bool diurnal_sun) {
  Numbers rows;
  const auto record = [&](const Snapshot& now) {
    rows.insert(rows.end(),
                {static_cast<double>(now.cell), now.time_s, now.temperature_K, now.pressure});
    for (const std::span<const double> values :
         {now.species, now.budget, now.exchange, now.sensitivity})
      rows.insert(rows.end(), values.begin(), values.end());
    return true;
  };
  const py::dict statistics = self.run(given, [&](Solver& solver, const Cells& cells) {
    return solver.trace(cells, {start_s, end_s, times_s, diurnal_sun}, record);
  });
  return py::make_tuple(to_array(rows), statistics);
}

py::dict find_properties(ArraySolver& self, const GivenCells& given, const py::dict& arrays) {
  Properties properties;
  for_each_property(
      [&](auto member) { assign(member(properties), output_table(arrays[member.name])); });
  return for_arrays(&Solver::properties)(self, given, properties);
}

py::dict shock_cells(ArraySolver& self, const GivenCells& given, Column<double> speed) {
  return for_arrays(&Solver::reflect_shock)(self, given, {speed.data, speed.stride});
}

void write_failures(ArraySolver& self, const GivenCells& given, const std::filesystem::path& path) {
  self.run(given, [&](Solver& solver, const Cells& cells) {
    solver.write_failed_cells(cells, 0, path);
    return Statistics();
  });
}

}  // namespace

void define_solver(py::module_& module) {
  using Out = Column<double>;
  py::class_<Ignition>(module, "Ignition")
      .def(py::init<std::string, double, double, Out, Out, Out>());
  py::class_<ReductionGoal>(module, "ReductionGoal")
      .def(py::init<double, std::string, double, double, std::vector<std::string>>());
  py::enum_<Branch>(module, "Branch")
      .value("from_inflow", Branch::from_inflow)
      .value("ignited", Branch::ignited)
      .value("extinction", Branch::extinction);
  py::class_<ArraySolver>(module, "Solver")
      .def(py::init<const Mechanism&, const py::dict&>())
      .def("kernels", &ArraySolver::kernels)
      .def("advance", for_arrays(&Solver::advance))
      .def("trace", &trace_rows)
      .def("ignition_delays", for_arrays(&Solver::ignition_delays))
      .def("steady_states", for_arrays(&Solver::steady_states))
      .def("properties", &find_properties)
      .def("equilibrate", for_arrays(&Solver::equilibrate))
      .def("reflect_shock", &shock_cells)
      .def("reduce", &ArraySolver::reduce)
      .def("production_rates", for_arrays(&Solver::production_rates))
      .def("reaction_rates", for_arrays(&Solver::reaction_rates))
      .def("jacobian", for_arrays(&Solver::jacobian))
      .def("jacobian_pattern", &ArraySolver::jacobian_pattern)
      .def("write_failed_cells", &write_failures);
  module.attr("defaults") = defaults();
  module.def("isa_available",
             [](const std::string& isa) { return isa_available(to_choice<Isa>("isa", isa)); });
}

}  // namespace kindling::python
