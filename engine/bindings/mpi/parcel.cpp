#include "bindings/mpi/parcel.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <map>
#include <type_traits>
#include <utility>

#include "host/cell_fields.hpp"

namespace kindling::mpi {
namespace {

// After this header come each array's flag and, if it is there, its values. Then come the
// parameters and the series, each with its name.
enum Header { cell_count, parameter_count, series_count, header_size };

// Cells may share what the reactor holds fixed, so only a change is written. Comparing bits keeps
// NaN from setting off the host's traps.
void update(double& value, double fresh) {
  if (std::bit_cast<std::uint64_t>(value) != std::bit_cast<std::uint64_t>(fresh)) value = fresh;
}

// Visits an array of `a` with its like in `b`, and with the items that it has.
template <class A, class B, class Visit>
void for_each_array(A& a, B& b, Visit visit) {
  const bool keeps_state = static_cast<bool>(a.mean_rates);
  for_each_number_field([&](auto member, const CellField& field) {
    const bool comes_back =
        field.role == CellField::output || (field.role == CellField::state && !keeps_state);
    auto table = as_table(member(b));
    visit(as_table(member(a)), table, field.items, comes_back);
    assign(member(b), table);
  });
}

template <class Visit>
void for_each_outcome(Cells& cells, Visit visit) {
  visit(cells.cost, 0);
  visit(cells.status, 1);
  visit(cells.failed_reaction, 2);
  visit(cells.sensitivity_status, 3);
}

}  // namespace

Parcel::Parcel(const TableShapes& shapes, const Cells& cells, std::span<const std::size_t> chosen)
    : shapes_(shapes),
      numbers_{static_cast<double>(chosen.size()), static_cast<double>(cells.parameters.size()),
               0} {
  Cells unused;
  for_each_array(cells, unused, [&](const auto& table, auto&, Items items, bool) {
    numbers_.push_back(table ? 1 : 0);
    for (std::size_t k = 0; table && k < chosen.size(); ++k) {
      for (std::size_t i = 0; i < shapes.width(items); ++i)
        numbers_.push_back(shapes.is_gap(items, i) ? 0 : table(chosen[k], i));
    }
  });
  for (const NamedColumn& parameter : cells.parameters) {
    add_name(parameter.name);
    for (const std::size_t cell : chosen) numbers_.push_back(parameter.values[cell]);
  }
  add_forcing(cells.forcing, chosen);
  add_name(cells.sensitivity_of);
  constexpr auto cancelled = static_cast<double>(Status::cancelled);
  for (std::size_t k = 0; k < chosen.size(); ++k)
    numbers_.insert(numbers_.end(), {0, cancelled, 0, cancelled});
}

void Parcel::add_name(std::string_view name) {
  numbers_.push_back(static_cast<double>(name.size()));
  for (const unsigned char letter : name) numbers_.push_back(letter);
}

// A series' cell is its place in the parcel, or -1 for all of them.
void Parcel::add_forcing(std::span<const Series> forcing, std::span<const std::size_t> chosen) {
  std::map<std::size_t, double> places{{every_cell, -1}};
  for (std::size_t k = 0; !forcing.empty() && k < chosen.size(); ++k)
    places[chosen[k]] = static_cast<double>(k);
  for (const Series& series : forcing) {
    if (!places.contains(series.cell)) continue;
    ++numbers_[series_count];
    add_name(series.name);
    numbers_.insert(numbers_.end(),
                    {places[series.cell], static_cast<double>(series.values.size())});
    numbers_.insert(numbers_.end(), series.times_s.begin(), series.times_s.end());
    numbers_.insert(numbers_.end(), series.values.begin(), series.values.end());
  }
}

Parcel::Parcel(const TableShapes& shapes, std::vector<double> numbers)
    : shapes_(shapes), numbers_(std::move(numbers)) {}

std::size_t Parcel::count() const { return static_cast<std::size_t>(numbers_[cell_count]); }

Cells Parcel::view(Lists& lists) {
  double* next = &numbers_[header_size];
  const auto take = [&](std::size_t count) {
    return std::span(std::exchange(next, next + count), count);
  };
  const auto take_name = [&]() -> std::string_view {
    std::string& name = lists.names.emplace_back(static_cast<std::size_t>(*next++), ' ');
    for (char& letter : name) letter = static_cast<char>(static_cast<int>(*next++));
    return name;
  };
  Cells cells{.count = count()};
  for_each_array(cells, cells, [&](const auto&, auto& table, Items items, bool) {
    const std::size_t width = shapes_.width(items);
    if (*next++ != 0) table = cell_major(take(cells.count * width).data(), width);
  });
  lists.parameters.resize(static_cast<std::size_t>(numbers_[parameter_count]));
  for (NamedColumn& parameter : lists.parameters)
    parameter = {take_name(), {take(cells.count).data()}};
  lists.forcing.resize(static_cast<std::size_t>(numbers_[series_count]));
  for (Series& series : lists.forcing) {
    series.name = take_name();
    if (const double place = *next++; place >= 0) series.cell = static_cast<std::size_t>(place);
    series.times_s = take(static_cast<std::size_t>(*next++));
    series.values = take(series.times_s.size());
  }
  cells.sensitivity_of = take_name();
  cells.parameters = lists.parameters;
  cells.forcing = lists.forcing;
  return cells;
}

Statistics Parcel::solve(const std::function<Statistics(const Cells&)>& call) {
  Lists lists;
  Cells cells = view(lists);
  std::vector<std::int32_t> whole(outcome_count * count());
  for_each_outcome(cells, [&]<class T>(Column<T>& column, std::size_t place) {
    column = {reinterpret_cast<T*>(whole.data() + place), outcome_count};
  });
  if (!cells.sensitivity) cells.sensitivity_status = {};
  const Statistics statistics = call(cells);
  std::ranges::copy(whole, outcomes().begin());
  return statistics;
}

void Parcel::unpack(const Cells& cells, std::span<const std::size_t> chosen) {
  Lists lists;
  const Cells results = view(lists);
  Cells own = cells;
  if (own.pressure.stride == 0) own.pressure = {};
  const auto copy = [&](const auto& from, const auto& to, Items items, bool comes_back) {
    if constexpr (std::is_assignable_v<decltype(to(0, 0)), double>) {
      if (!to || !comes_back) return;
      for (std::size_t k = 0; k < chosen.size(); ++k) {
        for (std::size_t i = 0; i < shapes_.width(items); ++i) {
          if (!shapes_.is_gap(items, i)) update(to(chosen[k], i), from(k, i));
        }
      }
    }
  };
  for_each_array(results, own, copy);
  for_each_outcome(own, [&]<class T>(const Column<T>& column, std::size_t place) {
    for (std::size_t k = 0; column && k < chosen.size(); ++k)
      column[chosen[k]] = static_cast<T>(static_cast<int>(outcomes()[k * outcome_count + place]));
  });
}

}  // namespace kindling::mpi
