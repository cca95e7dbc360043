#include "workspace/forcing_binding.hpp"

#include <fmt/format.h>
#include <kindling/error.hpp>

#include <set>
#include <tuple>

#include "tables/forcing_table.hpp"
#include "text/strings.hpp"

namespace kindling {
namespace {

void check_series(const Series& series, const ForcedInput& input, std::size_t cell_count) {
  if (series.times_s.empty() || series.values.size() != series.times_s.size())
    throw Error("it needs at least one time, and a value for each");
  if (series.cell != every_cell && series.cell >= cell_count) throw Error("there is no such cell");
  for (std::size_t row = 0; row < series.times_s.size(); ++row) {
    const char* fault = time_fault(series.times_s.first(row + 1));
    if (fault == nullptr) fault = value_fault(input, series.values[row]);
    if (fault != nullptr) throw Error(fmt::format("at index {}, {}", row, fault));
  }
}

std::size_t multiplier_of(std::size_t reaction, const Options& options) {
  const std::vector<std::size_t>& listed = options.multiplied_reactions;
  const auto found = std::ranges::find(listed, reaction);
  if (found == listed.end()) throw Error("its reaction is not among the multiplied_reactions");
  return found - listed.begin();
}

}  // namespace

Forcing bind_forcing(const Cells& cells, const ReactorModel& model, const Options& options) {
  Forcing forcing;
  if (cells.forcing.empty()) return forcing;
  const TableOptions table;
  const ColumnCatalogue catalogue(model.mechanism, table);
  std::set<std::tuple<std::size_t, Input, std::size_t>> taken;
  for (const Series& given : cells.forcing) {
    try {
      for (ForcedInput input : catalogue.forced_inputs(given.name, model.kind)) {
        check_series(given, input, cells.count);
        if (input.input() == Input::rate_multiplier)
          input.item = multiplier_of(input.item, options);
        const bool is_of_species =
            input.field.items == Items::per_species || input.input() == Input::held;
        if (is_of_species && model.is_quasi_steady(input.item))
          throw Error("its species is quasi-steady");
        if (!taken.emplace(given.cell, input.input(), input.item).second)
          throw Error("it is given twice");
        TimeSeries series({given.times_s.begin(), given.times_s.end()},
                          {given.values.begin(), given.values.end()});
        forcing.all.push_back({input, std::move(series), given.cell});
      }
    } catch (const Error& cause) {
      throw Error(fmt::format("the series '{}': {}", printable(given.name, 60), cause.what()));
    }
  }
  std::ranges::stable_sort(forcing.all, {}, &BoundSeries::cell);
  return forcing;
}

}  // namespace kindling
