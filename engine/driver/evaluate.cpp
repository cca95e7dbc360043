#include "driver/evaluate.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

namespace kindling {
namespace {

class RateWriter {
 public:
  RateWriter(RateEvaluator& lanes, const Pass& pass, const RateTables& tables)
      : lanes_(lanes),
        model_(pass.model),
        layout_(pass.host.layout()),
        tables_(tables),
        per_concentration_(1 / layout_.concentration_kmol_m3) {}

  void fill(std::size_t cell, double value) const {
    for (const Table<double>& table : {tables_.production, tables_.by_temperature}) {
      if (!table) continue;
      for (const HostLayout::Species& host : layout_.species) host.write(table, cell, value);
    }
    if (tables_.heat_release) tables_.heat_release[cell] = value;
    if (tables_.time_scale_s) tables_.time_scale_s[cell] = 1 / value;
    for (std::size_t r = 0; tables_.forward && r < model_.mechanism.reactions.size(); ++r) {
      tables_.forward(cell, r) = tables_.reverse(cell, r) = value;
    }
    for (std::size_t e = 0; tables_.jacobian && e < tables_.jacobian_layout->rows.size(); ++e) {
      tables_.jacobian(cell, e) = value;
    }
  }

  // Returns false, and writes nothing, if a rate is not finite.
  bool write(std::size_t lane, const Cell& whole) {
    const std::size_t cell = whole.index;
    const std::span<const double> rates = lanes_.production(lane);
    if (!std::ranges::all_of(rates, [](double rate) { return std::isfinite(rate); })) return false;
    if (tables_.production) write_per_species(tables_.production, cell, rates);
    if (tables_.heat_release || tables_.time_scale_s) write_sums(whole, rates);
    if (tables_.forward) write_per_reaction(cell, lanes_.detail(lane));
    if (tables_.jacobian) write_jacobian(cell, lanes_.detail(lane));
    return true;
  }

 private:
  void write_per_species(const Table<double>& table, std::size_t cell,
                         std::span<const double> rates) const {
    for (std::size_t i = 0; i < layout_.species.size(); ++i) {
      layout_.species[i].write(table, cell, rates[i] * per_concentration_);
    }
  }

  void write_sums(const Cell& cell, std::span<const double> rates) const {
    const double density = cell.problem.initial(Input::density_kg_m3);
    double made = 0;
    for (std::size_t i = 0; i < rates.size(); ++i)
      made += std::max(rates[i], 0.0) * model_.weights[i];
    if (tables_.time_scale_s) tables_.time_scale_s[cell.index] = density / made;
    if (!tables_.heat_release) return;
    MixtureEnergy change(model_.kinetics.thermo, rates, EnergyKind::enthalpy);
    tables_.heat_release[cell.index] = -change.at(cell.problem.initial(Input::temperature_K)) *
                                       cell.clipped_kg / (density * layout_.energy_J);
  }

  void write_per_reaction(std::size_t cell, std::span<const double> rates) const {
    const std::vector<Channel>& channels = model_.kinetics.channels;
    fill(cell, 0);
    for (std::size_t c = 0; c < channels.size(); ++c) {
      const std::size_t forward = channels[c].forward.reaction;
      const std::size_t backward = channels[c].backward.reaction;
      tables_.forward(cell, forward) = rates[c] * per_concentration_;
      if (channels[c].reverse == Reverse::none) continue;
      const Table<double>& table = backward == forward ? tables_.reverse : tables_.forward;
      table(cell, backward) = rates[channels.size() + c] * per_concentration_;
    }
  }

  void write_jacobian(std::size_t cell, std::span<const double> values) const {
    const JacobianLayout& layout = *tables_.jacobian_layout;
    for (std::size_t e = 0; e < layout.rows.size(); ++e) {
      double sum = 0;
      for (std::size_t p = layout.part_starts[e]; p < layout.part_starts[e + 1]; ++p) {
        sum += layout.parts[p].weight * values[layout.parts[p].index];
      }
      tables_.jacobian(cell, e) = sum;
    }
    if (!tables_.by_temperature) return;
    write_per_species(tables_.by_temperature, cell, values.last(model_.species_count()));
  }

  RateEvaluator& lanes_;
  const ReactorModel& model_;
  const HostLayout& layout_;
  const RateTables& tables_;
  double per_concentration_;
};

}  // namespace

void evaluate_cells(Worker& worker, const Pass& pass, const RateTables& tables) {
  RateEvaluator& lanes = worker.rates();
  RateWriter writer(lanes, pass, tables);
  const auto detail = tables.forward    ? RateEvaluator::channels
                      : tables.jacobian ? RateEvaluator::jacobian
                                        : RateEvaluator::none;
  const bool needs_energy = tables.heat_release || tables.time_scale_s || pass.host.has_energy();
  const auto leave_out = [&](std::size_t cell, Status status) {
    writer.fill(cell, status == Status::ok ? 0 : NAN);
  };
  for (std::size_t used = 1; used > 0; worker.tick(pass)) {
    for (used = 0;
         used < worker.slots.size() &&
         worker.occupy(pass, worker.slots[used], 0, needs_energy, std::cref(leave_out));) {
      Cell& cell = worker.slots[used].cell;
      if (lanes.balance(used, cell.problem, cell.problem.y)) {
        lanes.place(used++, cell.problem);
      } else {
        leave_out(cell.index, Status::no_balance);
        worker.release(pass, worker.slots[used], Status::no_balance);
      }
    }
    if (used > 0) lanes.evaluate(detail);
    for (std::size_t lane = 0; lane < used; ++lane) {
      const Cell& cell = worker.slots[lane].cell;
      const bool is_written = cell.problem.reacts && writer.write(lane, cell);
      const Status status = is_written || !cell.problem.reacts ? Status::ok : Status::not_finite;
      if (!is_written) leave_out(cell.index, status);
      worker.release(pass, worker.slots[lane], status);
    }
    worker.statistics.rhs += used;
    worker.statistics.jacobians += tables.jacobian ? used : 0;
  }
}

}  // namespace kindling
