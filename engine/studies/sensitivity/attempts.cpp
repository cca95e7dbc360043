#include "studies/sensitivity/attempts.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "host/cell_fields.hpp"
#include "host/statistics.hpp"

namespace kindling {
namespace {

constexpr int attempts = 3;
// It makes the adjoint ten times as accurate, and doubles the forward run's steps.
constexpr double tightening = 1e-2;
// Rounding would begin to reject the steps of a tighter run.
constexpr double tightest_rtol = 1e-12;

}  // namespace

void GradientJob::tighten(CellProblem& cell) const {
  const double rtol = std::min(cell.rtol, loosest_gradient_rtol) * std::pow(tightening, attempt);
  cell.atol *= rtol / cell.rtol;
  cell.rtol = std::max(rtol, std::min(cell.rtol, tightest_rtol));
}

void GradientJob::note(std::size_t cell, Status status) const {
  if (status == Status::not_conserved || status == Status::step_failed) wanted[cell] = 1;
}

Delivery GradientJob::delivery(const HostCells& host, std::size_t cell) const {
  return [this, &host, cell](std::span<const double> row, Status status) {
    note(cell, status);
    host.write_sensitivity(cell, row, status);
  };
}

Statistics find_gradients(Call& call, const Cells& cells, GradientJob& job) {
  Cells own = cells;
  for_each_cell_field([&](auto member, const CellField& field) {
    if (field.role == CellField::output) member(own) = {};
  });
  own.sensitivity = cells.sensitivity;
  own.sensitivity_status = cells.sensitivity_status;
  Statistics total;
  for (; job.attempt < attempts; ++job.attempt) {
    std::vector<std::int32_t> mask =
        std::exchange(job.wanted, std::vector<std::int32_t>(cells.count));
    const auto count = std::ranges::count(mask, 1);
    if (count == 0) break;
    for (std::size_t cell = 0; cells.mask && cell < cells.count; ++cell)
      mask[cell] = cells.mask[cell] != 0 ? mask[cell] : 0;
    own.mask = {mask.data()};
    accumulate(total, call.run(own, job));
    total.retries += job.attempt > 0 ? count : 0;
  }
  total.cells = total.failed = 0;
  return total;
}

}  // namespace kindling
