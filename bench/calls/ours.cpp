// kindling's side in C++.
#include <kindling/kindling.hpp>

#include "timing.hpp"

namespace calls {
namespace {

double ask(std::string_view call, kindling::Solver& solver, std::vector<double> rows,
           std::size_t width, std::vector<double>& results) {
  const auto stride = static_cast<std::ptrdiff_t>(width);
  kindling::Cells cells{.count = rows.size() / width,
                        .temperature_K = {rows.data(), stride},
                        .pressure = {&rows[1], stride},
                        .species = {&rows[2], stride}};
  if (call == "step") solver.advance(cells, step_s);
  if (call == "history") {
    std::vector<double> times_s(history_rows);
    for (int k = 0; k < history_rows; ++k) times_s[k] = history_s * ((k + 1.0) / history_rows);
    solver.trace(cells, {.end_s = history_s, .times_s = times_s}, [](const auto&) { return true; });
  }
  if (call == "equilibrium") solver.equilibrate(cells);
  if (call == "steady") {
    cells.residence_time_s = {&residence_time_s, 0};
    solver.steady_states(cells);
  }
  results[0] = rows[0];
  if (call == "ignition")
    solver.ignition_delays(cells,
                           {.criterion = "rise", .rise_K = rise_K, .delay_s = {results.data()}});
  if (call == "rates") solver.production_rates(cells, {results.data(), stride});
  if (call == "transport")
    solver.transport(cells, {results.data(), stride}, {&results[1], stride}, {&results[2], stride});
  if (call == "properties") {
    const auto column = [&](std::size_t k) {
      return kindling::Column<double>{&results[k], stride};
    };
    solver.properties(cells, {column(1), column(2), column(3), column(0), column(4), column(5)});
  }
  return results[0];
}

}  // namespace
}  // namespace calls

int main(int argc, char** argv) try {
  if (argc != 5) return 2;
  const kindling::Mechanism mechanism(argv[2]);
  kindling::Solver solver(mechanism, {.threads = 1});
  const std::vector<double> rows = calls::read_numbers(argv[3]);
  std::vector<double> results(rows.size());
  calls::report(std::stod(argv[4]), [&] {
    return calls::ask(argv[1], solver, rows, 2 + mechanism.species_count(), results);
  });
} catch (const std::exception& error) {
  std::puts(error.what());
  return 1;
}
