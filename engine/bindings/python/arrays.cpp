#include "bindings/python/arrays.hpp"

#include <fmt/format.h>

#include <cstring>
#include <functional>
#include <map>

#include "bindings/python/in_place.hpp"

namespace kindling::python {

constexpr std::array state_names{"species", "temperature_K", "pressure", "energy"};

struct ArrayCells::Field {
  Items items = Items::one;
  bool is_whole = false;
  std::function<void(ArrayCells&, Given&)> read;  // empty for an output that is never given
  std::function<py::array(ArrayCells&)> make;
};

const ArrayCells::Field* ArrayCells::find_field(std::string_view name) {
  static const auto fields = [] {
    std::map<std::string_view, Field> all;
    for_each_cell_field([&]<class M>(M member, const CellField& traits) {
      using T = std::remove_const_t<std::remove_pointer_t<decltype(MemberType<M, Cells>::data)>>;
      Field& field = all[member.name] = {traits.items, !std::is_floating_point_v<T>};
      if (traits.role != CellField::output) {
        field.read = [=](ArrayCells& self, Given& given) {
          assign(member(self.cells), self.view<T>(given));
        };
        return;
      }
      field.make = [=](ArrayCells& self) {
        Table<T> table;
        py::array array = self.add_output(table, traits.items, true);
        assign(member(self.cells), table);
        return array;
      };
    });
    return all;
  }();
  const auto found = fields.find(name);
  return found == fields.end() ? nullptr : &found->second;
}

ArrayCells::ArrayCells(const ArrayRules& rules, py::handle helper, const py::dict& inputs,
                       bool in_place, std::string_view own_name)
    : rules_(rules), helper_(helper), inputs_(inputs) {
  if (in_place) check_lasting();
  if (const py::object species = inputs[key("species")]; !py::isinstance<py::array>(species)) {
    inputs_ = helper.attr("with_cantera_state")(inputs);
    if (in_place && !inputs_.is(inputs)) cantera_ = species;
  }
  py::handle tables;
  for (const auto [keyword, value] : inputs_) {
    const auto name = keyword.cast<std::string_view>();
    const Field* const field = find_field(name);
    if (value.is_none() && name != "species") continue;
    if (name == "forcing") {
      tables = value;
    } else if (name == "parameters") {
      parameter_values_ = py::dict(py::reinterpret_borrow<py::object>(value));
    } else if (name == own_name || (field != nullptr && field->read)) {
      add_given(name, name == own_name ? nullptr : field, value);
    } else {
      throw py::type_error(fmt::format("unexpected keyword argument '{}'", name));
    }
  }
  const std::size_t keywords = given_.size();
  if (parameter_values_) {
    for (const auto [name, value] : parameter_values_.cast<py::dict>())
      add_given(name.cast<std::string_view>(), nullptr, value);
  }
  choose_grid(in_place);
  for (std::size_t k = 0; k < given_.size(); ++k) {
    Given& given = given_[k];
    if (given.field != nullptr) {
      given.field->read(*this, given);
      continue;
    }
    const Table<double> values = view<double>(given);
    (k < keywords ? own_input : parameters_.emplace_back(NamedColumn{given.name}).values) = {
        values.data, values.cell_stride};
  }
  cells.parameters = parameters_;
  if (tables) add_forcing(tables);
  if (in_place) check_state();
  ask("status");
}

ItemCount ArrayCells::item_count(Items items) const {
  return items == Items::one ? ItemCount() : ItemCount(rules_.shapes.width(items));
}

void ArrayCells::add_given(std::string_view name, const Field* field, py::handle value) {
  Given& given = given_.emplace_back(Given{name, field, value});
  const bool is_whole = field != nullptr && field->is_whole;
  const bool has_items = field != nullptr && field->items != Items::one;
  if (!is_whole && !has_items && PyFloat_Check(value.ptr()) != 0) return;
  const auto object = py::reinterpret_borrow<py::object>(value);
  given.array = is_whole ? py::array(py::array_t<std::int32_t>(object))
                         : py::array(py::array_t<double>(object));
}

void ArrayCells::choose_grid(bool in_place) {
  const auto species = std::ranges::find(given_, "species", &Given::name);
  const py::array array = species->array;
  grid.shape = shape_of(array);
  if (!grid.shape.empty()) grid.shape.pop_back();
  if (in_place) {
    const std::optional<Strides> strides = grid.fit(array, item_count(Items::per_species));
    grid.is_fortran = strides && !grid.even_stride(*strides);
  }
  for (const Given& given : given_) {
    if (!in_place && given.array && &given != &*species)
      grid.widen(given.array, item_count(given.field != nullptr ? given.field->items : Items::one));
  }
  cells.count = grid.count();
}

template <class T>
Table<T> ArrayCells::view(Given& given) {
  if (!given.array) {
    given.number = PyFloat_AS_DOUBLE(given.value.ptr());
    return {reinterpret_cast<T*>(&given.number), 0};
  }
  const py::array array = given.array;
  const ItemCount items = item_count(given.field != nullptr ? given.field->items : Items::one);
  const std::optional<Strides> strides = grid.fit(array, items);
  if (!strides) {
    const auto spell = [](const Shape& shape) { return std::string(py::repr(to_tuple(shape))); };
    throw Error(fmt::format("{} has the shape {}, not {}", given.name, spell(shape_of(array)),
                            spell(grid.with(items))));
  }
  constexpr auto size = static_cast<py::ssize_t>(sizeof(T));
  const std::optional<py::ssize_t> stride = grid.even_stride(*strides);
  if (stride &&
      (reinterpret_cast<std::intptr_t>(array.data()) | *stride | strides->items) % size == 0)
    return {static_cast<T*>(const_cast<void*>(array.data())), *stride / size,
            strides->items / size};
  given.is_copy = true;
  const Table<T> copy = cell_major(allocate<T>(cells.count * items.value_or(1)), items.value_or(1));
  for (std::size_t row = 0; row < cells.count; ++row) {
    const char* const first = static_cast<const char*>(array.data()) + grid.offset(*strides, row);
    for (py::ssize_t i = 0; i < items.value_or(1); ++i)
      std::memcpy(&copy(row, i), first + i * strides->items, size);
  }
  return copy;
}

void ArrayCells::add_forcing(py::handle tables) {
  series_ = helper_.attr("to_series")(tables, to_tuple(grid.shape)).cast<decltype(series_)>();
  for (const auto& [name, times_s, values, cell] : series_)
    forcing_.push_back({name, times_s, values, cell ? grid.row_of(*cell) : every_cell});
  cells.forcing = forcing_;
}

// Whether the array must take the result.
bool ArrayCells::is_written(std::string_view name) const {
  const ReactorKind& kind = rules_.kind;
  const auto is_forced = [&](std::string_view series) {
    return std::ranges::count(forcing_, series, &Series::name) > 0;
  };
  if (name == "temperature_K") return kind.energy != Energy::none || is_forced("T");
  if (name != "pressure") return name == "species" || name == "energy";
  const bool holds_volume =
      kind.is_gas && kind.density == Density::given && kind.energy != Energy::enthalpy;
  const bool has_density = inputs_.contains("density") && !inputs_["density"].is_none();
  return (holds_volume && rules_.is_per_mass && !has_density) || is_forced("P");
}

// Before anything here refers to the arrays.
void ArrayCells::check_lasting() const {
  for (const char* name : state_names) {
    const py::handle given = PyDict_GetItemString(inputs_.ptr(), name);
    if (given && is_written(name)) require_lasting(name, given);
  }
}

void ArrayCells::check_state() {
  for (const char* name : state_names) {
    results[name] = py::none();
    const auto given = std::ranges::find_if(
        given_, [&](const Given& each) { return each.field != nullptr && each.name == name; });
    if (given == given_.end()) continue;
    const std::size_t size = cells.count * rules_.shapes.width(given->field->items);
    // The core gives news of the pressure to any array that could take it.
    const bool is_pressure = given->name == "pressure";
    if (is_written(name) || (is_pressure && can_be_written(given->value, size))) {
      require_view(name, given->value, size, given->is_copy);
      results[name] = given->value;
    } else if (is_pressure) {
      make_own(cells.pressure);
    }
  }
}

void ArrayCells::ask(const char* name) { results[key(name)] = find_field(name)->make(*this); }

void ArrayCells::ask_sensitivity(const std::optional<std::string>& of) {
  if (!of) return;
  cells.sensitivity_of = sensitivity_of_ = *of;
  ask("sensitivity");
  ask("sensitivity_status");
}

void ArrayCells::finish(const Statistics& statistics) const {
  if (cantera_) helper_.attr("write_cantera_state")(cantera_, inputs_);
  if (statistics.failed > 0) helper_.attr("warn_of_failures")(results["status"]);
}

}  // namespace kindling::python
