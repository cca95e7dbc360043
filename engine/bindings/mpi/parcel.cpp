#include "bindings/mpi/parcel.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <type_traits>
#include <utility>

#include "host/cell_fields.hpp"

namespace kindling::mpi {
namespace {

// After this header come the parameters' names, each after its length. Then come each array's
// flag and, if it is there, its values, and then the parameters' values.
enum Header { cell_count, time_step, parameter_count, header_size };

// Cells may share what the reactor holds fixed, so only a change is written. Comparing bits keeps
// NaN from setting off the host's traps.
void update(double& value, double fresh) {
  if (std::bit_cast<std::uint64_t>(value) != std::bit_cast<std::uint64_t>(fresh)) value = fresh;
}

// Visits an array of `a` with its like in `b`, and with the items that it has.
template <class A, class B, class Visit>
void for_each_array(A& a, B& b, const TableShapes& shapes, Visit visit) {
  const std::vector<bool> one{true};
  const bool keeps_state = static_cast<bool>(a.mean_rates);
  for_each_number_field([&](auto member, const CellField& field) {
    const std::array items{&one, &shapes.is_species, &shapes.is_multiplier};
    const bool comes_back =
        field.role == CellField::output || (field.role == CellField::state && !keeps_state);
    auto table = as_table(member(b));
    visit(as_table(member(a)), table, *items[field.items], comes_back);
    assign(member(b), table);
  });
}

}  // namespace

TableShapes::TableShapes(const Mechanism& mechanism, const Options& options)
    : is_species(options.species.empty() ? mechanism.species_count() : 0, true),
      is_multiplier(options.multiplied_reactions.size(), true) {
  for (const std::string& name : options.species) is_species.push_back(!name.empty());
}

Parcel::Parcel(const TableShapes& shapes, const Cells& cells, std::span<const std::size_t> chosen,
               double dt_s)
    : shapes_(shapes),
      numbers_{static_cast<double>(chosen.size()), dt_s,
               static_cast<double>(cells.parameters.size())} {
  for (const NamedColumn& parameter : cells.parameters) {
    numbers_.push_back(static_cast<double>(parameter.name.size()));
    for (const unsigned char letter : parameter.name) numbers_.push_back(letter);
  }
  Cells unused;
  for_each_array(cells, unused, shapes, [&](const auto& table, auto&, const auto& items, bool) {
    numbers_.push_back(table ? 1 : 0);
    for (std::size_t k = 0; table && k < chosen.size(); ++k) {
      for (std::size_t i = 0; i < items.size(); ++i) {
        numbers_.push_back(items[i] ? table(chosen[k], i) : 0);
      }
    }
  });
  for (const NamedColumn& parameter : cells.parameters) {
    for (const std::size_t cell : chosen) numbers_.push_back(parameter.values[cell]);
  }
  numbers_.insert(numbers_.end(), chosen.size(), 0);
  numbers_.insert(numbers_.end(), chosen.size(), static_cast<double>(Status::cancelled));
}

Parcel::Parcel(const TableShapes& shapes, std::vector<double> numbers)
    : shapes_(shapes), numbers_(std::move(numbers)) {}

std::size_t Parcel::count() const { return static_cast<std::size_t>(numbers_[cell_count]); }

Cells Parcel::view(std::vector<std::string>& names, std::vector<NamedColumn>& parameters) {
  double* next = &numbers_[header_size];
  names.resize(static_cast<std::size_t>(numbers_[parameter_count]));
  for (std::string& name : names) {
    name.resize(static_cast<std::size_t>(*next++));
    for (char& letter : name) letter = static_cast<char>(static_cast<int>(*next++));
  }
  Cells cells{.count = count()};
  for_each_array(cells, cells, shapes_, [&](const auto&, auto& table, const auto& items, bool) {
    if (*next++ == 0) return;
    table = cell_major(next, items.size());
    next += cells.count * items.size();
  });
  for (const std::string& name : names) {
    parameters.push_back({name, {std::exchange(next, next + cells.count)}});
  }
  cells.parameters = parameters;
  return cells;
}

Statistics Parcel::advance(Solver& solver) {
  std::vector<std::string> names;
  std::vector<NamedColumn> parameters;
  Cells cells = view(names, parameters);
  std::vector<std::int32_t> costs(count());
  std::vector<Status> statuses(count());
  cells.cost = {costs.data()};
  cells.status = {statuses.data()};
  const Statistics statistics = solver.advance(cells, numbers_[time_step]);
  std::ranges::transform(statuses, std::ranges::copy(costs, outcomes().begin()).out,
                         [](Status status) { return static_cast<double>(status); });
  return statistics;
}

void Parcel::unpack(const Cells& cells, std::span<const std::size_t> chosen) {
  std::vector<std::string> names;
  std::vector<NamedColumn> parameters;
  const Cells results = view(names, parameters);
  Cells own = cells;
  if (own.pressure.stride == 0) own.pressure = {};
  const auto copy = [&](const auto& from, const auto& to, const auto& items, bool comes_back) {
    if constexpr (std::is_assignable_v<decltype(to(0, 0)), double>) {
      if (!to || !comes_back) return;
      for (std::size_t k = 0; k < chosen.size(); ++k) {
        for (std::size_t i = 0; i < items.size(); ++i) {
          if (items[i]) update(to(chosen[k], i), from(k, i));
        }
      }
    }
  };
  for_each_array(results, own, shapes_, copy);
  for (std::size_t k = 0; k < chosen.size(); ++k) {
    cells.cost[chosen[k]] = static_cast<std::int32_t>(outcomes()[k]);
    if (cells.status) cells.status[chosen[k]] = static_cast<Status>(outcomes()[count() + k]);
  }
}

}  // namespace kindling::mpi
