#include "bindings/python/grid.hpp"

#include <functional>
#include <numeric>

namespace kindling::python {
namespace {

// The array's stride for each of the wanted axes, if both have the same but for those of length
// one.
std::optional<Shape> match_long_axes(const py::array& array, const Shape& wanted) {
  Shape strides(wanted.size());
  py::ssize_t own = 0;
  const auto skip_short = [&] {
    while (own < array.ndim() && array.shape(own) == 1) ++own;
  };
  for (std::size_t k = 0; k < wanted.size(); ++k) {
    if (wanted[k] == 1) continue;
    skip_short();
    if (own == array.ndim() || array.shape(own) != wanted[k]) return std::nullopt;
    strides[k] = array.strides(own++);
  }
  skip_short();
  return own == array.ndim() ? std::optional(strides) : std::nullopt;
}

std::optional<Shape> broadcast(const py::array& array, const Shape& wanted) {
  const py::ssize_t missing = std::ssize(wanted) - array.ndim();
  if (missing < 0) return std::nullopt;
  Shape strides(wanted.size());
  for (py::ssize_t own = 0; own < array.ndim(); ++own) {
    if (array.shape(own) == 1) continue;
    if (array.shape(own) != wanted[missing + own]) return std::nullopt;
    strides[missing + own] = array.strides(own);
  }
  return strides;
}

}  // namespace

std::size_t Grid::count() const {
  return std::accumulate(shape.begin(), shape.end(), std::size_t{1}, std::multiplies());
}

Shape Grid::with(ItemCount items) const {
  Shape whole = shape;
  if (items) whole.push_back(*items);
  return whole;
}

std::optional<Strides> Grid::fit(const py::array& array, ItemCount items) const {
  const Shape whole = with(items);
  std::optional<Shape> found = match_long_axes(array, whole);
  const Grid flat{{static_cast<py::ssize_t>(count())}};
  if (const auto listed = found ? std::nullopt : match_long_axes(array, flat.with(items))) {
    found = Grid{shape}.packed(listed->front(), {}).cells;
    if (items) found->push_back(listed->back());
  }
  if (!found) found = broadcast(array, whole);
  if (!found) return std::nullopt;
  const py::ssize_t item_stride = items ? found->back() : 0;
  found->resize(shape.size());
  return Strides{std::move(*found), item_stride};
}

void Grid::widen(const py::array& array, ItemCount items) {
  const py::ssize_t axes = array.ndim() - (items ? 1 : 0);
  if (axes <= 0 || fit(array, items)) return;
  Shape wider = shape;
  wider.insert(wider.begin(), std::max<py::ssize_t>(axes - std::ssize(shape), 0), 1);
  for (py::ssize_t own = 0; own < axes; ++own) {
    py::ssize_t& extent = wider.end()[own - axes];
    if (extent == 1) extent = array.shape(own);
    if (extent != array.shape(own) && array.shape(own) != 1) return;
  }
  shape = wider;
}

std::optional<py::ssize_t> Grid::even_stride(const Strides& strides) const {
  std::optional<py::ssize_t> stride;
  py::ssize_t rows = 1;
  for (std::size_t k = 0; k < shape.size() && count() > 0; rows *= shape[axis(k++)]) {
    if (shape[axis(k)] == 1) continue;
    if (!stride) stride = strides.cells[axis(k)];
    if (strides.cells[axis(k)] != rows * *stride) return std::nullopt;
  }
  return stride.value_or(0);
}

py::ssize_t Grid::offset(const Strides& strides, std::size_t row) const {
  py::ssize_t sum = 0;
  auto rest = static_cast<py::ssize_t>(row);
  for (std::size_t k = 0; k < shape.size(); rest /= shape[axis(k++)])
    sum += rest % shape[axis(k)] * strides.cells[axis(k)];
  return sum;
}

Strides Grid::packed(py::ssize_t item_bytes, ItemCount items) const {
  Strides strides{Shape(shape.size()), item_bytes};
  py::ssize_t next = item_bytes * items.value_or(1);
  for (std::size_t k = 0; k < shape.size(); next *= shape[axis(k++)]) strides.cells[axis(k)] = next;
  return strides;
}

std::size_t Grid::row_of(std::size_t cell) const { return Grid{shape}.offset(packed(1, {}), cell); }

py::tuple to_tuple(const Shape& shape) { return {py::cast(shape)}; }

}  // namespace kindling::python
