// The cells of one call, from the caller's keywords to the core and back.
#pragma once

#include <kindling/cells.hpp>
#include <kindling/status.hpp>

#include <forward_list>
#include <string>
#include <string_view>
#include <vector>

#include "bindings/python/grid.hpp"
#include "host/cell_fields.hpp"
#include "host/table_shapes.hpp"
#include "reactor/reactor_kinds.hpp"

namespace kindling::python {

// What a solver says about the arrays of its calls.
struct ArrayRules {
  TableShapes shapes;
  ReactorKind kind;
  bool is_per_mass = true;
};

// It views NumPy's arrays without a copy where their cells are evenly spaced. Where nothing is
// changed in place, the cells have the axes of all inputs, broadcast together.
class ArrayCells {
 public:
  // `helper` is the package's Layout. `own_name` is the keyword of `own_input`.
  ArrayCells(const ArrayRules& rules, py::handle helper, const py::dict& inputs, bool in_place,
             std::string_view own_name = {});
  ArrayCells(const ArrayCells&) = delete;
  ArrayCells& operator=(const ArrayCells&) = delete;

  // Zeros with the cells' axes. A lone cell has none, unless it is `listed`.
  template <class T>
  py::array add_output(Table<T>& table, Items items, bool is_listed) const;
  // Asks for an output of Cells, which the results then have under its name.
  void ask(const char* name);
  void ask_sensitivity(const std::optional<std::string>& of);
  // For a call that would change an input which the caller is to keep. A missing one is zero.
  template <class Array>
  void make_own(Array& array, Items items = Items::one);
  // Every call ends here. It gives a Cantera object its state, and warns of failed cells.
  void finish(const Statistics& statistics) const;

  Cells cells;
  Grid grid;
  Column<const double> own_input;
  py::dict results;  // the status, the outputs, and any arrays that are changed in place

 private:
  struct Field;
  struct Given {
    std::string_view name;
    const Field* field = nullptr;  // or else it is a parameter or the call's own
    py::handle value;
    py::object array;  // none for a plain number
    double number = 0;
    bool is_copy = false;
  };

  static const Field* find_field(std::string_view name);
  [[nodiscard]] ItemCount item_count(Items items) const;
  [[nodiscard]] bool is_written(std::string_view name) const;
  void add_given(std::string_view name, const Field* field, py::handle value);
  void choose_grid(bool in_place);
  template <class T>
  Table<T> view(Given& given);
  template <class T>
  T* allocate(std::size_t count);
  void add_forcing(py::handle tables);
  void check_lasting() const;
  void check_state();

  const ArrayRules& rules_;
  py::handle helper_;
  py::object cantera_;  // the object that is changed in place, if any
  py::dict inputs_;
  py::object parameter_values_;
  std::vector<Given> given_;
  std::forward_list<Numbers> storage_;
  std::vector<NamedColumn> parameters_;
  std::vector<std::tuple<std::string, Numbers, Numbers, std::optional<std::size_t>>> series_;
  std::vector<Series> forcing_;
  std::string sensitivity_of_;
};

template <class T>
py::array ArrayCells::add_output(Table<T>& table, Items items, bool is_listed) const {
  using Stored = std::conditional_t<std::is_floating_point_v<T>, double, std::int32_t>;
  const ItemCount count = item_count(items);
  const Grid axes = is_listed && grid.shape.empty() ? Grid{{1}} : grid;
  Shape strides = axes.packed(sizeof(T), count).cells;
  if (count) strides.push_back(sizeof(T));
  py::array array(py::dtype::of<Stored>(), axes.with(count), std::move(strides));
  auto* const values = static_cast<T*>(array.mutable_data());
  std::fill_n(values, array.size(), T());
  table = cell_major(values, count.value_or(1));
  return array;
}

template <class T>
T* ArrayCells::allocate(std::size_t count) {
  return reinterpret_cast<T*>(storage_.emplace_front(count + 1).data());
}

template <class Array>
void ArrayCells::make_own(Array& array, Items items) {
  const Table<double> given = as_table(array);
  const std::size_t width = rules_.shapes.width(items);
  const Table<double> own = cell_major(allocate<double>(cells.count * width), width);
  for (std::size_t k = 0; given && k < cells.count * width; ++k)
    own.data[k] = given(k / width, k % width);
  assign(array, own);
}

}  // namespace kindling::python
