#include "reduction/conditions.hpp"

#include <fmt/format.h>
#include <kindling/error.hpp>

#include <algorithm>
#include <numeric>
#include <tuple>

#include "host/cell_fields.hpp"

namespace kindling {
namespace {

// More conditions than this leave little room between them.
constexpr std::size_t most_with_midpoints = 400;
constexpr std::size_t most_midpoints = 400;

void check_cells(const Cells& cells) {
  if (cells.count == 0 || !cells.temperature_K || !cells.pressure || !cells.species)
    throw Error("a reduction needs at least one cell, with temperature_K, pressure and species");
  for_each_cell_field([&](auto member, const CellField& field) {
    const bool is_state =
        field.role == CellField::state && field.needs != CellField::energy_balance;
    const bool is_input =
        field.signal && field.items == Items::one && field.signal != Input::stop_temperature_K;
    if (member(cells) && !is_state && !is_input)
      throw Error(fmt::format("a reduction has no use for {}", member.name));
  });
  if (cells.count > 1 && cells.species.cell_stride == unset_stride)
    throw Error("the species array needs its cell_stride");
  for (const Series& series : cells.forcing) {
    if (series.name.ends_with(')'))
      throw Error(fmt::format("a reduction has no use for the series '{}'", series.name));
    if (series.cell != every_cell && series.cell >= cells.count)
      throw Error(fmt::format("the series '{}': there is no such cell", series.name));
  }
}

}  // namespace

ConditionSet::ConditionSet(const Cells& cells, std::size_t species_count)
    : given_(cells), species_count_(species_count) {
  check_cells(cells);
  for (std::size_t row = 0; row < cells.count; ++row) {
    for_each_number_field([&](auto member, const CellField& field) {
      const auto table = as_table(member(cells));
      const std::size_t items = field.items == Items::one ? 1 : species_count;
      for (std::size_t k = 0; table && k < items; ++k) values_.push_back(table(row, k));
    });
  }
  width_ = values_.size() / cells.count;
}

Cells ConditionSet::view(std::size_t first, std::size_t count, std::size_t stride) {
  series_.clear();
  for (Series series : given_.forcing) {
    if (stride == 0 && series.cell == first) series.cell = every_cell;
    if (stride != 0 || series.cell == every_cell) series_.push_back(series);
  }
  Cells cells{.count = count, .forcing = series_};
  double* next = &values_[first * width_];
  for_each_number_field([&](auto member, const CellField& field) {
    if (!member(given_)) return;
    assign(member(cells), cell_major(next, stride));
    next += field.items == Items::one ? 1 : species_count_;
  });
  return cells;
}

ConditionSet ConditionSet::unburnt(double temperature_K) const {
  const std::size_t width = 1 + species_count_;
  std::vector<double> rows;
  for (std::size_t row = 0; row < given_count(); ++row) {
    const auto gas = std::span(values_).subspan(row * width_ + 1, width);
    bool is_new = true;
    for (std::size_t first = 0; is_new && first < rows.size(); first += width)
      is_new = !std::ranges::equal(gas, std::span(rows).subspan(first, width));
    if (is_new) rows.insert(rows.end(), gas.begin(), gas.end());
  }
  const Table<double> table = cell_major(rows.data(), width);
  return {{rows.size() / width,
           {&temperature_K, 0},
           {table.data, table.cell_stride},
           {table.data + 1, table.cell_stride}},
          species_count_};
}

void ConditionSet::remove(std::size_t row) {
  const auto first = values_.begin() + static_cast<std::ptrdiff_t>(row * width_);
  values_.erase(first, first + static_cast<std::ptrdiff_t>(width_));
}

// In these the logarithm of a delay is nearly linear.
double ConditionSet::coordinate(std::size_t row, std::size_t k) const {
  const double value = values_[row * width_ + k];
  return k == 0 ? 1 / value : k == 1 ? std::log(value) : value;
}

// Each coordinate counts in units of its own range.
std::vector<std::vector<double>> ConditionSet::squared_distances() const {
  std::vector distances(size(), std::vector<double>(size()));
  std::vector<double> x(size());
  for (std::size_t k = 0; k < width_; ++k) {
    for (std::size_t row = 0; row < size(); ++row) x[row] = coordinate(row, k);
    const double range = std::ranges::max(x) - std::ranges::min(x);
    for (std::size_t a = 0; std::isnormal(range) && a < size(); ++a) {
      for (std::size_t b = 0; b < size(); ++b)
        distances[a][b] += std::pow((x[a] - x[b]) / range, 2);
    }
  }
  return distances;
}

// Two cells are neighbours if no other lies inside the ball between them (Gabriel and Sokal 1969).
// On a grid that gives the middle of every edge, face and box.
void ConditionSet::add_midpoints() {
  const auto is_own = [](const Series& series) { return series.cell != every_cell; };
  if (size() > most_with_midpoints || std::ranges::any_of(given_.forcing, is_own)) return;
  const auto distances = squared_distances();
  std::vector<std::tuple<double, std::size_t, std::size_t>> pairs;
  for (std::size_t a = 0; a < size(); ++a) {
    for (std::size_t b = 0; b < a; ++b) {
      const auto is_between = [&](const std::vector<double>& from) {
        return from[a] + from[b] < (1 - 1e-9) * distances[a][b];
      };
      if (distances[a][b] > 0 && std::ranges::none_of(distances, is_between))
        pairs.emplace_back(distances[a][b], a, b);
    }
  }
  std::sort(pairs.rbegin(), pairs.rend());
  for (const auto& [distance, a, b] : pairs) {
    if (size() < given_count() + most_midpoints) add_midpoint(a, b);
  }
}

void ConditionSet::add_midpoint(std::size_t a, std::size_t b) {
  std::vector<double> middle(width_);
  for (std::size_t k = 0; k < width_; ++k)
    middle[k] = (values_[a * width_ + k] + values_[b * width_ + k]) / 2;
  middle[0] = 2 / (1 / temperature_K(a) + 1 / temperature_K(b));
  middle[1] = std::sqrt(pressure(a) * pressure(b));
  for (std::size_t row = given_count(); row < size(); ++row) {
    if (std::ranges::equal(middle, std::span(values_).subspan(row * width_, width_))) return;
  }
  values_.insert(values_.end(), middle.begin(), middle.end());
}

}  // namespace kindling
