#include "bindings/python/arrays.hpp"

#include <fmt/format.h>

#include <type_traits>

#include "host/cell_fields.hpp"

namespace kindling::python {
namespace {

// `items` is null for a column. The Python side has seen to it that what is written is writable.
template <class T>
Table<T> view(const py::dict& arrays, const char* name, std::size_t count,
              const std::size_t* items) {
  using Stored = std::conditional_t<std::is_floating_point_v<T>, double, std::int32_t>;
  if (!arrays.contains(name)) return {};
  const py::object object = arrays[name];
  if (!py::isinstance<py::array_t<Stored>>(object) ||
      !object.attr("flags").attr("aligned").cast<bool>()) {
    throw py::value_error(fmt::format("{} must be an aligned array of {}", name,
                                      sizeof(Stored) == 8 ? "float64" : "int32"));
  }
  const auto array = object.cast<py::array>();
  const auto extent = [&](int axis) { return static_cast<std::size_t>(array.shape(axis)); };
  if (array.ndim() != (items ? 2 : 1) || extent(0) != count || (items && extent(1) != *items)) {
    throw py::value_error(fmt::format("{} must have the shape ({},{})", name, count,
                                      items ? fmt::format(" {}", *items) : ""));
  }
  const auto stride = [&](int axis) { return array.strides(axis) / array.itemsize(); };
  return {static_cast<T*>(const_cast<void*>(array.data())), stride(0), items ? stride(1) : 0};
}

// For each array of Cells but the outputs: the kind of its items, and whether they are whole.
py::dict cell_inputs() {
  py::dict inputs;
  for_each_cell_field([&]<class M>(M member, const CellField& field) {
    using T = std::remove_pointer_t<decltype(MemberType<M, Cells>::data)>;
    if (field.role != CellField::output)
      inputs[member.name] = std::pair(static_cast<int>(field.items), std::is_integral_v<T>);
  });
  return inputs;
}

}  // namespace

Table<double> output_table(py::handle array) {
  if (array.is_none()) return {};
  if (!py::isinstance<py::array_t<double, py::array::c_style>>(array))
    throw py::type_error("an output must be a contiguous array of float64");
  auto rows = array.cast<py::array_t<double>>();
  return cell_major(rows.mutable_data(), rows.ndim() > 1 ? rows.shape(1) : 1);
}

void define_cells(py::module_& module) {
  py::class_<GivenCells>(module, "Cells")
      .def(py::init<py::dict, py::dict, decltype(GivenCells::forcing), std::string, py::object>());
  module.def("cell_inputs", &cell_inputs);
}

ArrayCells::ArrayCells(const GivenCells& given, const TableShapes& shapes) {
  const py::dict& arrays = given.arrays;
  const py::dict& parameters = given.parameters;
  cells.count = given.count();
  for_each_cell_field([&]<class M>(M member, const CellField& field) {
    using T = std::remove_pointer_t<decltype(MemberType<M, Cells>::data)>;
    const std::size_t width = shapes.width(field.items);
    assign(member(cells),
           view<T>(arrays, member.name, cells.count, field.items == Items::one ? nullptr : &width));
  });
  for (const auto& item : parameters) {
    const std::string& name = names_.emplace_back(py::str(item.first));
    const auto values = view<const double>(parameters, name.c_str(), cells.count, nullptr);
    parameters_.push_back({name, {values.data, values.cell_stride}});
  }
  for (const auto& [name, times_s, values, cell] : given.forcing)
    forcing_.push_back({name, times_s, values, cell.value_or(every_cell)});
  cells.parameters = parameters_;
  cells.sensitivity_of = given.sensitivity_of;
  cells.forcing = forcing_;
}

}  // namespace kindling::python
