// kindling._core: the calls that the Python package wraps. They run without the GIL.
#include <fmt/ranges.h>
#include <pybind11/stl.h>
#include <pybind11/stl/filesystem.h>
#include <kindling/kindling.hpp>

#include <chrono>

#include "bindings/python/arrays.hpp"
#include "host/cell_fields.hpp"
#include "host/option_fields.hpp"
#include "host/statistics.hpp"
#include "solver/mechanism_access.hpp"
#include "solver/sole_use.hpp"
#include "studies/ignition/grid.hpp"

namespace kindling::python {
namespace {

// Lets Ctrl-C end a call. It looks only now and then, since that takes the GIL.
class Interruption {
 public:
  bool may_go_on() {
    const auto now = std::chrono::steady_clock::now();
    if (raised_ || now < next_look_) return !raised_;
    next_look_ = now + std::chrono::milliseconds(50);
    const py::gil_scoped_acquire gil;
    raised_ = PyErr_CheckSignals() != 0;
    return !raised_;
  }

  template <class Call>
  auto without_gil(Call call) {
    auto result = [&] {
      const py::gil_scoped_release release;
      return call();
    }();
    if (std::exchange(raised_, false)) throw py::error_already_set();
    return result;
  }

  Options watch(Options options) {
    options.progress = [this](std::size_t) { return may_go_on(); };
    return options;
  }

 private:
  std::chrono::steady_clock::time_point next_look_;
  bool raised_ = false;
};

template <class Choice>
Choice to_choice(const char* name, std::string word) {
  const Choices words = choices_of(Choice());
  std::ranges::replace(word, '_', '-');
  const auto found = std::find(words.begin(), words.end(), word);
  if (found != words.end()) return static_cast<Choice>(found - words.begin());
  throw Error(fmt::format("{} must be one of {}, not '{}'", name, fmt::join(words, ", "), word));
}

Options to_options(const py::dict& values) {
  Options options;
  for_each_option([&]<class M>(M member, const OptionField&) {
    using T = MemberType<M, Options>;
    if (!values.contains(member.name)) return;
    const py::object value = values[member.name];
    if constexpr (std::is_enum_v<T>) {
      member(options) = to_choice<T>(member.name, py::str(value));
    } else {
      member(options) = value.cast<T>();
    }
  });
  return options;
}

py::dict to_dict(const Statistics& statistics) {
  py::dict values;
  for_each_statistic([&]<class M>(M member, OverParts) {
    if constexpr (std::is_arithmetic_v<MemberType<M, Statistics>>)
      values[member.name] = member(statistics);
  });
  values["kernels"] = choices_of(Kernels()).at(static_cast<std::size_t>(statistics.kernels));
  values["isa"] = isa_name(statistics.isa);
  return values;
}

// For each input of Cells: the kind of its items, and whether they are whole numbers.
py::dict cell_inputs() {
  py::dict inputs;
  for_each_cell_field([&]<class M>(M member, const CellField& field) {
    using T = std::remove_pointer_t<decltype(MemberType<M, Cells>::data)>;
    if (std::is_const_v<T>)
      inputs[member.name] = std::pair<int, bool>(field.items, std::is_integral_v<T>);
  });
  return inputs;
}

template <class Values>
auto to_array(const Values& values) {
  return py::array(static_cast<py::ssize_t>(values.size()), values.data());
}

class ArraySolver {
 public:
  ArraySolver(const Mechanism& mechanism, const py::dict& options)
      : options_(interruption_.watch(to_options(options))),
        shape_{mechanism.species_count(), options_.multiplied_reactions.size(),
               mechanism.reaction_count()},
        solver_(mechanism, options_) {}

  py::dict advance(const GivenCells& given) {
    return to_dict(run(given, [&](const Cells& cells) { return solver_.advance(cells, 0); }));
  }

  // Rows of time, temperature, pressure, the species, the budget and the sensitivities, end to end.
  py::tuple trace(const GivenCells& given, double start_s, double end_s,
                  const std::vector<double>& times_s, bool diurnal_sun) {
    std::vector<double> rows;
    const Statistics statistics = run(given, [&](const Cells& cells) {
      return solver_.trace(cells, {start_s, end_s, times_s, diurnal_sun}, [&](const Snapshot& now) {
        rows.insert(rows.end(), {now.time_s, now.temperature_K, now.pressure});
        rows.insert(rows.end(), now.species.begin(), now.species.end());
        rows.insert(rows.end(), now.budget.begin(), now.budget.end());
        rows.insert(rows.end(), now.sensitivity.begin(), now.sensitivity.end());
        return interruption_.may_go_on();
      });
    });
    return py::make_tuple(to_array(rows), to_dict(statistics));
  }

  // Each row has the delay, the first stage and the delay by "auto".
  py::tuple ignition_delays(const GivenCells& given, const std::string& criterion, double rise_K,
                            double end_s) {
    const Output out = make_output(given, 3);
    const auto column = [&](int k) { return Column<double>{out.table.data + k, 3}; };
    const Ignition ignition{criterion, rise_K, end_s, column(0), column(1), column(2)};
    const Statistics statistics =
        run(given, [&](const Cells& cells) { return solver_.ignition_delays(cells, ignition); });
    return py::make_tuple(out.array, to_dict(statistics));
  }

  py::tuple steady_states(const GivenCells& given, int number) {
    const auto branch = static_cast<Branch>(number);
    const Output times = make_output(given, 1);
    const Column<double> extinction_s{branch == Branch::extinction ? times.table.data : nullptr};
    const Statistics statistics = run(given, [&](const Cells& cells) {
      return solver_.steady_states(cells, branch, extinction_s);
    });
    return py::make_tuple(times.array, to_dict(statistics));
  }

  py::array production_rates(const GivenCells& given) {
    const auto [array, table] = make_output(given, shape_.species);
    run(given, [&, out = table](const Cells& c) { return solver_.production_rates(c, out); });
    return array;
  }

  py::tuple reaction_rates(const GivenCells& given) {
    const Output forward = make_output(given, shape_.reactions);
    const Output reverse = make_output(given, shape_.reactions);
    run(given, [&](const Cells& cells) {
      return solver_.reaction_rates(cells, forward.table, reverse.table);
    });
    return py::make_tuple(forward.array, reverse.array);
  }

  py::tuple jacobian(const GivenCells& given) {
    const SparsePattern pattern = solver_.jacobian_pattern();
    const Output values = make_output(given, pattern.rows.size());
    run(given, [&](const Cells& cells) { return solver_.jacobian(cells, values.table); });
    return py::make_tuple(values.array, to_array(pattern.rows), to_array(pattern.column_starts));
  }

 private:
  struct Output {
    py::array array;
    Table<double> table;
  };

  static Output make_output(const GivenCells& given, std::size_t items) {
    py::array_t<double> array({given.count(), items});
    return {array, cell_major(array.mutable_data(), items)};
  }

  template <class Call>
  Statistics run(const GivenCells& given, Call call) {
    const SoleUse use(in_use_);
    const ArrayCells view(given, shape_);
    return interruption_.without_gil([&] { return call(view.cells); });
  }

  Interruption interruption_;
  Options options_;
  Shape shape_;
  Solver solver_;
  std::atomic_flag in_use_;
};

// The temperatures, the pressures and the mass fractions, end to end.
py::tuple grid_cells(const Mechanism& mechanism, const Numbers& fuel, const Numbers& oxidizer,
                     const std::array<Numbers, 3>& axes) {
  const GridCells grid({axes[0], axes[1], axes[2]},
                       Premixer(MechanismAccess::data(mechanism), fuel, oxidizer));
  return py::make_tuple(to_array(grid.temperatures_K), to_array(grid.pressures_Pa),
                        to_array(grid.mass_fractions));
}

Mechanism load(const std::filesystem::path& path, const std::filesystem::path& thermo,
               const std::string& phase, const std::vector<std::filesystem::path>& constants,
               bool allow_duplicates, bool allow_unbalanced) {
  const py::gil_scoped_release release;
  return Mechanism(path, {thermo, phase, {}, allow_duplicates, allow_unbalanced, constants});
}

double initial_concentration(const Mechanism& mechanism, std::size_t species) {
  const Species& s = MechanismAccess::data(mechanism).species.at(species);
  return s.initial_concentration.value_or(s.fixed ? NAN : 0);
}

void define(py::module_& module) {
  py::register_exception<Error>(module, "Error", PyExc_ValueError);
  py::class_<Mechanism>(module, "Mechanism")
      .def(py::init(&load))
      .def("has_thermodynamics", &Mechanism::has_thermodynamics)
      .def("species_count", &Mechanism::species_count)
      .def("reaction_count", &Mechanism::reaction_count)
      .def("species_name", &Mechanism::species_name)
      .def("species_index", &Mechanism::species_index)
      .def("molecular_weight", &Mechanism::molecular_weight)
      .def("initial_concentration", &initial_concentration)
      .def("start_s", &Mechanism::start_s)
      .def("end_s", &Mechanism::end_s)
      .def("warnings", &Mechanism::warnings);
  py::class_<GivenCells>(module, "Cells")
      .def(py::init<py::dict, py::dict, decltype(GivenCells::forcing), std::string>());
  py::class_<ArraySolver>(module, "Solver")
      .def(py::init<const Mechanism&, const py::dict&>())
      .def("advance", &ArraySolver::advance)
      .def("trace", &ArraySolver::trace)
      .def("ignition_delays", &ArraySolver::ignition_delays)
      .def("steady_states", &ArraySolver::steady_states)
      .def("production_rates", &ArraySolver::production_rates)
      .def("reaction_rates", &ArraySolver::reaction_rates)
      .def("jacobian", &ArraySolver::jacobian);
  module.def("cell_inputs", &cell_inputs);
  module.def("grid_cells", &grid_cells);
  module.def("status_name", [](int status) { return status_name(static_cast<Status>(status)); });
}

}  // namespace
}  // namespace kindling::python

PYBIND11_MODULE(_core, module) { kindling::python::define(module); }
