// Solver's calls for Python. Each takes the package's Layout and the keywords that give the cells,
// and returns its results by name.
#include <kindling/kindling.hpp>

#include <atomic>
#include <cmath>

#include "bindings/python/arrays.hpp"
#include "bindings/python/interruption.hpp"
#include "bindings/python/options.hpp"
#include "formats/write_mechanism.hpp"
#include "host/statistics.hpp"
#include "workspace/mechanism_access.hpp"
#include "workspace/sole_use.hpp"

namespace kindling::python {
namespace {

using Quantity = std::optional<std::string>;

// The same as type(**fields) for a frozen dataclass, which sets them one by one and slowly.
py::object make_record(py::handle type, const py::dict& fields) {
  auto record = py::reinterpret_steal<py::object>(PyBaseObject_Type.tp_new(
      reinterpret_cast<PyTypeObject*>(type.ptr()), py::tuple().ptr(), nullptr));
  if (!record || PyObject_GenericSetDict(record.ptr(), fields.ptr(), nullptr) != 0)
    throw py::error_already_set();
  return record;
}

py::object to_record(const Statistics& statistics, py::handle helper) {
  py::dict values;
  for_each_statistic([&]<class M>(M member, OverParts) {
    if constexpr (std::is_enum_v<MemberType<M, Statistics>>) {
      values[key(member.name)] = key(word_for(member(statistics)));
    } else {
      values[key(member.name)] = member(statistics);
    }
  });
  return make_record(helper.attr(key("statistics_type")), values);
}

// NaN for a cell that has failed, and NumPy's scalar for a lone one.
py::object to_values(const ArrayCells& given, py::handle helper, Column<double> values) {
  const auto value = [&](std::size_t cell) {
    return given.cells.status[cell] == Status::ok ? values[cell] : NAN;
  };
  if (given.grid.shape.empty()) return helper.attr(key("scalar_type"))(value(0));
  Table<double> copy;
  py::array array = given.add_output(copy, Items::one, false);
  for (std::size_t cell = 0; cell < given.cells.count; ++cell) copy(cell, 0) = value(cell);
  return array;
}

Column<double> add_column(ArrayCells& given, const char* name) {
  Table<double> table;
  given.results[name] = given.add_output(table, Items::one, true);
  return {table.data};
}

class ArraySolver {
 public:
  ArraySolver(const Mechanism& mechanism, const py::dict& options)
      : mechanism_(mechanism),
        options_(listening(to_options(options))),
        solver_(mechanism, options_),
        rules_{{mechanism, options_},
               kind_of(options_.reactor, MechanismAccess::data(mechanism)),
               options_.basis == Basis::mass_fractions} {}

  [[nodiscard]] const char* kernels() const { return word_for(solver_.kernels()); }

  py::dict advance(py::handle helper, const py::dict& inputs,
                   const std::vector<std::string>& outputs, const Quantity& sensitivity_of) {
    const bool in_place = std::ranges::count(outputs, "mean_rates") == 0;
    ArrayCells given(rules_, helper, inputs, in_place);
    for (const char* name : {"cost", "elapsed_s", "failed_reaction"}) given.ask(name);
    for (const char* name : {"mean_rates", "heat_release", "budget", "exchange"}) {
      if (std::ranges::count(outputs, name) > 0) given.ask(name);
    }
    given.ask_sensitivity(sensitivity_of);
    return report(helper, given, [&] { return solver_.advance(given.cells, 0); });
  }

  // The "snapshots" stand end to end, each with its cell, time, temperature, pressure and arrays.
  py::dict trace(py::handle helper, const py::dict& inputs, double start_s, double end_s,
                 const Numbers& times_s, bool diurnal_sun, bool budget,
                 const Quantity& sensitivity_of) {
    ArrayCells given(rules_, helper, inputs, false);
    Cells& cells = given.cells;
    given.make_own(cells.species, Items::per_species);
    for (Column<double>* state : {&cells.temperature_K, &cells.pressure, &cells.energy}) {
      if (*state) given.make_own(*state);
    }
    for (const char* name : {"budget", "exchange"}) {
      if (budget) given.ask(name);
    }
    given.ask_sensitivity(sensitivity_of);
    Numbers rows;
    const auto record = [&](const Snapshot& now) {
      rows.insert(rows.end(),
                  {static_cast<double>(now.cell), now.time_s, now.temperature_K, now.pressure});
      for (std::size_t i = 0; i < now.species.size(); ++i)
        rows.push_back(rules_.shapes.is_gap(Items::per_species, i) ? cells.species(now.cell, i)
                                                                   : now.species[i]);
      for (const std::span<const double> values : {now.budget, now.exchange, now.sensitivity})
        rows.insert(rows.end(), values.begin(), values.end());
      return true;
    };
    report(helper, given, [&] {
      return solver_.trace(cells, {start_s, end_s, times_s, diurnal_sun}, record);
    });
    given.results["snapshots"] = to_array(rows);
    return given.results;
  }

  py::dict ignition_delays(py::handle helper, const py::dict& inputs, const std::string& criterion,
                           double rise_K, double end_s, bool has_sensitivity) {
    ArrayCells given(rules_, helper, inputs, false);
    if (has_sensitivity) given.ask_sensitivity("");
    const Ignition ignition{criterion,
                            rise_K,
                            end_s,
                            add_column(given, "delay_s"),
                            add_column(given, "first_stage_s"),
                            add_column(given, "auto_delay_s")};
    return report(helper, given, [&] { return solver_.ignition_delays(given.cells, ignition); });
  }

  // The "profiles" have a row for each cell.
  py::dict flames(py::handle helper, const py::dict& inputs, double error, bool soret,
                  bool has_sensitivity, bool has_profiles) {
    ArrayCells given(rules_, helper, inputs, false);
    if (has_sensitivity) given.ask_sensitivity("");
    Flames flames{error, soret, add_column(given, "speed"), add_column(given, "thickness")};
    if (has_profiles) {
      const std::size_t width = 3 + rules_.shapes.width(Items::per_species);
      py::array_t<double> rows({given.cells.count, flames.profile_points, width});
      flames.profiles = cell_major(rows.mutable_data(), flames.profile_points * width);
      given.results["profiles"] = rows;
    }
    return report(helper, given, [&] { return solver_.flames(given.cells, flames); });
  }

  py::dict steady_states(py::handle helper, const py::dict& inputs, Branch branch,
                         const Quantity& sensitivity_of) {
    ArrayCells given(rules_, helper, inputs, true);
    given.ask_sensitivity(sensitivity_of);
    const Column<double> times =
        branch == Branch::extinction ? add_column(given, "extinction_s") : Column<double>();
    return report(helper, given, [&] { return solver_.steady_states(given.cells, branch, times); });
  }

  // It also has the result's "yaml", and the members of a Reduction.
  py::dict reduce(py::handle helper, const py::dict& inputs, ReductionGoal goal,
                  const py::object& progress) {
    ArrayCells given(rules_, helper, inputs, false);
    given.cells.status = {};
    goal.progress = [&](std::size_t species_left) {
      const py::gil_scoped_acquire gil;
      if (!progress.is_none()) progress(species_left);
    };
    std::optional<Reduction> found;
    report(helper, given, [&] {
      return found.emplace(kindling::reduce(mechanism_, given.cells, goal, options_)).statistics;
    });
    py::list steps;
    for (const auto& [species, error, error_K] : found->steps)
      steps.append(py::make_tuple(species, error, error_K));
    given.results["yaml"] = py::bytes(to_yaml(MechanismAccess::data(found->mechanism)));
    py::dict results;
    for (const Reduction::Result& result : found->results)
      results[py::str(result.name)] =
          py::make_tuple(to_array(result.full), to_array(result.reduced));
    given.results["results"] = results;
    given.results["report"] = found->report;
    given.results["steps"] = steps;
    given.results["quasi_steady"] = found->quasi_steady;
    return given.results;
  }

  py::object properties(py::handle helper, const py::dict& inputs, bool heat_release,
                        bool time_scale_s, bool species_enthalpies) {
    ArrayCells given(rules_, helper, inputs, false);
    Cells& cells = given.cells;
    if (cells.energy) given.make_own(cells.temperature_K);
    if (cells.density || !rules_.is_per_mass) given.make_own(cells.pressure);
    Properties found;
    for_each_property([&](auto member) {
      given.results[key(member.name)] = py::none();
      if constexpr (std::is_same_v<decltype(member(found)), Column<double>&>)
        given.make_own(member(found));
    });
    if (!heat_release) found.heat_release = {};
    if (!time_scale_s) found.time_scale_s = {};
    if (species_enthalpies)
      given.results["species_enthalpies"] =
          given.add_output(found.species_enthalpies, Items::per_species, false);
    report(helper, given, [&] { return solver_.properties(cells, found); });
    given.results[key("temperature_K")] = to_values(given, helper, cells.temperature_K);
    given.results[key("pressure")] = to_values(given, helper, cells.pressure);
    for_each_property([&](auto member) {
      if constexpr (std::is_same_v<decltype(member(found)), Column<double>&>) {
        if (member(found))
          given.results[key(member.name)] = to_values(given, helper, member(found));
      }
    });
    return make_record(helper.attr(key("properties_type")), given.results);
  }

  py::dict transport(py::handle helper, const py::dict& inputs) {
    ArrayCells given(rules_, helper, inputs, false);
    Cells& cells = given.cells;
    if (cells.energy) given.make_own(cells.temperature_K);
    if (cells.density || !rules_.is_per_mass) given.make_own(cells.pressure);
    std::array<Column<double>, 2> found;
    for (Column<double>& column : found) given.make_own(column);
    Table<double> diffusion;
    given.results["diffusion"] = given.add_output(diffusion, Items::per_species, false);
    report(helper, given, [&] { return solver_.transport(cells, found[0], found[1], diffusion); });
    given.results["viscosity"] = to_values(given, helper, found[0]);
    given.results["conductivity"] = to_values(given, helper, found[1]);
    return given.results;
  }

  py::dict equilibrate(py::handle helper, const py::dict& inputs) {
    ArrayCells given(rules_, helper, inputs, true);
    return report(helper, given, [&] { return solver_.equilibrate(given.cells); });
  }

  py::tuple reflect_shock(py::handle helper, const py::dict& inputs) {
    ArrayCells given(rules_, helper, inputs, false, "speed");
    Cells& cells = given.cells;
    for (Column<double>* state : {&cells.temperature_K, &cells.pressure}) {
      if (*state) given.make_own(*state);
    }
    run(helper, given, [&] { return solver_.reflect_shock(cells, given.own_input); });
    return py::make_tuple(to_values(given, helper, cells.temperature_K),
                          to_values(given, helper, cells.pressure));
  }

  py::array production_rates(py::handle helper, const py::dict& inputs) {
    ArrayCells given(rules_, helper, inputs, false);
    Table<double> rates;
    py::array array = given.add_output(rates, Items::per_species, false);
    run(helper, given, [&] { return solver_.production_rates(given.cells, rates); });
    return array;
  }

  py::tuple reaction_rates(py::handle helper, const py::dict& inputs) {
    ArrayCells given(rules_, helper, inputs, false);
    Table<double> forward;
    Table<double> reverse;
    py::tuple arrays = py::make_tuple(given.add_output(forward, Items::per_reaction, false),
                                      given.add_output(reverse, Items::per_reaction, false));
    run(helper, given, [&] { return solver_.reaction_rates(given.cells, forward, reverse); });
    return arrays;
  }

  // A row of values for each cell, the pattern's rows and column starts, and the slopes by T or
  // None.
  py::tuple jacobian(py::handle helper, const py::dict& inputs, bool by_temperature) {
    ArrayCells given(rules_, helper, inputs, false);
    const SparsePattern pattern = solver_.jacobian_pattern();
    py::array_t<double> values({given.cells.count, pattern.rows.size()});
    const Table<double> rows = cell_major(values.mutable_data(), pattern.rows.size());
    Table<double> slopes;
    py::object array = py::none();
    if (by_temperature) array = given.add_output(slopes, Items::per_species, false);
    run(helper, given, [&] { return solver_.jacobian(given.cells, rows, slopes); });
    return py::make_tuple(values, to_array(pattern.rows), to_array(pattern.column_starts), array);
  }

  void write_failed_cells(py::handle helper, const py::dict& inputs,
                          const std::filesystem::path& path) {
    ArrayCells given(rules_, helper, inputs, false, "status");
    for (std::size_t cell = 0; given.own_input && cell < given.cells.count; ++cell)
      given.cells.status[cell] = static_cast<Status>(static_cast<int>(given.own_input[cell]));
    run(helper, given, [&] {
      solver_.write_failed_cells(given.cells, 0, path);
      return Statistics();
    });
  }

 private:
  Options listening(Options options) {
    options.progress = [this](std::size_t begun) { return interruption_.may_go_on(begun); };
    return options;
  }

  template <class Call>
  Statistics run(py::handle helper, const ArrayCells& given, Call call) {
    const Statistics statistics = [&] {
      const SoleUse use(in_use_);
      return interruption_.without_gil(py::object(helper.attr(key("progress"))), call);
    }();
    given.finish(statistics);
    return statistics;
  }

  template <class Call>
  py::dict report(py::handle helper, ArrayCells& given, Call call) {
    given.results[key("statistics")] = to_record(run(helper, given, call), helper);
    return given.results;
  }

  Interruption interruption_;
  Mechanism mechanism_;
  Options options_;
  Solver solver_;
  ArrayRules rules_;
  std::atomic_flag in_use_;
};

}  // namespace

void define_calls(py::module_& module) {
  py::class_<ReductionGoal>(module, "ReductionGoal")
      .def(py::init<double, std::string, double, double, std::vector<std::string>>())
      .def_readwrite("targets", &ReductionGoal::targets)
      .def_readwrite("unburnt_temperature_K", &ReductionGoal::unburnt_temperature_K);
  py::enum_<Branch>(module, "Branch")
      .value("from_inflow", Branch::from_inflow)
      .value("ignited", Branch::ignited)
      .value("extinction", Branch::extinction);
  py::class_<ArraySolver>(module, "Solver")
      .def(py::init<const Mechanism&, const py::dict&>())
      .def("kernels", &ArraySolver::kernels)
      .def("advance", &ArraySolver::advance)
      .def("trace", &ArraySolver::trace)
      .def("ignition_delays", &ArraySolver::ignition_delays)
      .def("flames", &ArraySolver::flames)
      .def("transport", &ArraySolver::transport)
      .def("steady_states", &ArraySolver::steady_states)
      .def("reduce", &ArraySolver::reduce)
      .def("properties", &ArraySolver::properties)
      .def("equilibrate", &ArraySolver::equilibrate)
      .def("reflect_shock", &ArraySolver::reflect_shock)
      .def("production_rates", &ArraySolver::production_rates)
      .def("reaction_rates", &ArraySolver::reaction_rates)
      .def("jacobian", &ArraySolver::jacobian)
      .def("write_failed_cells", &ArraySolver::write_failed_cells);
}

}  // namespace kindling::python
