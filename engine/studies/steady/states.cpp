#include "studies/steady/states.hpp"

#include <kindling/error.hpp>

#include "driver/driver.hpp"
#include "host/array_checks.hpp"
#include "host/statistics.hpp"
#include "studies/sensitivity/backward.hpp"
#include "studies/sensitivity/values.hpp"
#include "studies/steady/search.hpp"
#include "studies/steady/settling.hpp"

namespace kindling {
namespace {

using Searches = std::span<SteadySearch>;

constexpr double most_residence_times = 1e4;

constexpr double any_duration = 1;

class SettlingWatcher final : public Watcher {
 public:
  SettlingWatcher(const Pass& pass, Searches searches) : pass_(pass), searches_(searches) {}

  void admit(Cell& cell) override {
    const SteadySearch& search = searches_[cell.index];
    CellProblem& problem = cell.problem;
    search.move_to(search.point, problem);
    problem.duration_s = most_residence_times * problem.initial(Input::residence_time_s);
    problem.rtol = search.vigil.rtol;
  }

  Verdict watch(const Step& step, double until_s) override {
    std::optional<Settling>& settling = settlings_[step.slot()];
    const CellProblem& problem = step.cell().problem;
    const SteadySearch& search = searches_[step.cell().index];
    // A cell that swings fast is judged after this many steps, however short their time.
    if (step.is_start())
      settling.emplace(pass_.model, problem, search.vigil, pass_.options.max_steps / 4);
    const std::span<const double> y = step.state();
    settling->see(until_s / problem.initial(Input::residence_time_s), y);
    return {settling->is_over() || search.has_gone_out(y) ? std::optional(until_s) : std::nullopt};
  }

  void finish(std::size_t lane, Cell& cell, const CellEnd& end) override {
    searches_[cell.index].after_steps(end.y, *settlings_[lane]);
  }

 private:
  const Pass& pass_;
  Searches searches_;
  std::array<std::optional<Settling>, most_slots> settlings_;
};

// Each lane follows its own cell's branch, and takes the next cell when it has done.
class NewtonPass {
 public:
  NewtonPass(Worker& worker, const Pass& pass, Searches searches)
      : worker_(worker), lanes_(worker.steady_states()), pass_(pass), searches_(searches) {}

  void run() {
    for (bool is_busy = true; is_busy;) {
      is_busy = false;
      for (std::size_t lane = 0; lane < worker_.slots.size(); ++lane) is_busy |= place(lane);
      if (is_busy) lanes_.find_steps();
      worker_.tick(pass_);
      for (std::size_t lane = 0; lane < worker_.slots.size(); ++lane) {
        if (worker_.slots[lane].is_occupied) advance(lane);
      }
    }
  }

 private:
  bool place(std::size_t lane) {
    Slot& slot = worker_.slots[lane];
    if (!slot.is_occupied) {
      if (!worker_.occupy(pass_, worker_.slots[lane], any_duration)) return false;
      SteadySearch& search = searches_[slot.cell.index];
      // Without a balance Newton's method fails, and the steps that follow tell why.
      static_cast<void>(lanes_.balance(lane, slot.cell.problem, search.point.y));
      followers_[lane].emplace(search.make_follower(slot.cell.problem));
      slot.later = slot.cell.problem;
    }
    searches_[slot.cell.index].move_to(followers_[lane]->point(), slot.later);
    lanes_.place(lane, slot.later);
    return true;
  }

  void advance(std::size_t lane) {
    Statistics& counts = worker_.statistics;
    for (std::uint64_t* count : {&counts.rhs, &counts.jacobians, &counts.factorizations}) ++*count;
    const std::span<const double> steps = lanes_.steps(lane);
    const Cell& cell = worker_.slots[lane].cell;
    SteadySearch& search = searches_[cell.index];
    const auto part = [&, size = cell.problem.y.size()](std::size_t k) {
      return steps.subspan(k * size, size);
    };
    const BranchFollower::Outcome outcome =
        followers_[lane]->take(part(0), part(search.scales_rates() ? 2 : 1));
    if (outcome == BranchFollower::Outcome::going) return;
    search.after_newton(cell.problem, outcome, followers_[lane]->point());
    worker_.release(pass_, worker_.slots[lane], Status::ok);
  }

  Worker& worker_;
  SteadyEvaluator& lanes_;
  const Pass& pass_;
  Searches searches_;
  std::array<std::optional<BranchFollower>, most_slots> followers_;
};

void find_stability(Worker& worker, const Pass& pass, Searches searches) {
  for (std::size_t used = worker.slots.size(); used == worker.slots.size();) {
    for (used = 0;
         used < worker.slots.size() && worker.occupy(pass, worker.slots[used], any_duration);
         ++used) {
      Slot& slot = worker.slots[used];
      const SteadySearch& search = searches[slot.cell.index];
      search.move_to(search.point, slot.later = slot.cell.problem);
      worker.steady_states().place(used, slot.later);
    }
    if (used == 0) return;
    const std::span<const double> growth = worker.steady_states().find_growth();
    worker.tick(pass);
    for (std::size_t lane = 0; lane < used; ++lane) {
      const Cell& cell = worker.slots[lane].cell;
      searches[cell.index].after_stability(cell.problem, growth[lane]);
      worker.release(pass, worker.slots[lane], Status::ok);
    }
  }
}

struct SearchJob final : Job {
  SearchJob(SteadySearch::Next work, Searches searches) : work(work), searches(searches) {}

  void run(Worker& worker, const Pass& pass) const override {
    if (work == SteadySearch::Next::newton) return NewtonPass(worker, pass, searches).run();
    if (work == SteadySearch::Next::stability) return find_stability(worker, pass, searches);
    if (work == SteadySearch::Next::steps) {
      SettlingWatcher watcher(pass, searches);
      return drive_cells(worker, pass, {1, &watcher});
    }
    while (worker.occupy(pass, worker.slots[0], any_duration)) {
      const Cell& cell = worker.slots[0].cell;
      searches[cell.index].start(cell.problem);
      worker.release(pass, worker.slots[0], Status::ok);
      worker.tick(pass);
    }
  }

  SteadySearch::Next work;
  Searches searches;
};

struct DeliveryJob final : Job {
  void run(Worker& worker, const Pass& pass) const override {
    std::optional<BackwardPass> backward;
    if (sensitivity_of) backward.emplace(worker, pass);
    while (worker.occupy(pass, worker.slots[0], any_duration)) {
      Cell& cell = worker.slots[0].cell;
      const Status status = deliver(worker, pass, cell);
      if (backward && status == Status::ok) differentiate(*backward, pass, cell);
      worker.release(pass, worker.slots[0], status);
    }
    if (backward) backward->finish();
  }

  // A steady state has the inflow's invariants and enthalpy, as a long transient would.
  Status deliver(Worker& worker, const Pass& pass, Cell& cell) const {
    const SteadySearch& search = searches[cell.index];
    if (search.status != Status::ok || !search.has_result) return search.status;
    worker.y = search.point.y;
    const double time_s = std::exp(search.point.log_time);
    const Status status = worker.check().restore(cell.problem, time_s, worker.y, policy::careful);
    if (status != Status::ok) return status;
    pass.host.write(cell, {worker.y, time_s});
    if (extinction_s) extinction_s[cell.index] = time_s;
    return status;
  }

  void differentiate(BackwardPass& backward, const Pass& pass, const Cell& cell) const {
    const auto state =
        std::make_shared<const Trajectory>(cell.problem, searches[cell.index].point.y);
    backward.add_steady(
        state, value_target(pass.model, cell.problem, *sensitivity_of, 0, backward.reader(*state)),
        [&pass, index = cell.index](auto values, Status status) {
          pass.host.write_sensitivity(index, values, status);
        });
  }

  Searches searches;
  Column<double> extinction_s;
  std::optional<Quantity> sensitivity_of;
};

void check_steady(const Cells& cells, Branch branch, const ReactorModel& model) {
  if (branch < Branch::from_inflow || branch > Branch::extinction)
    throw Error("the branch must be one of its named values");
  if (!cells.forcing.empty() || cells.pressure_rate || cells.date)
    throw Error("a steady state needs inputs that stand still: no forcing, pressure_rate or date");
  if (branch != Branch::from_inflow && !model.kind.is_gas)
    throw Error("the burning branch starts from equilibrium, which a KPP model does not have");
  if (branch != Branch::extinction && !cells.residence_time_s && cells.count > 0)
    throw Error("a steady state needs a residence_time");
  refuse_step_arrays(cells, "a steady state");
}

// Runs the searches until each waits for its delivery.
Statistics search_all(Call& call, Cells cells, Searches searches) {
  const Column<const std::int32_t> own_mask = cells.mask;
  std::vector<std::int32_t> mask(cells.count);
  std::vector<Status> statuses(cells.count);
  cells.mask = {mask.data()};
  cells.status = {statuses.data()};
  Statistics total;
  using enum SteadySearch::Next;
  for (bool is_busy = true; std::exchange(is_busy, false);) {
    for (const SteadySearch::Next work : {start, steps, newton, stability}) {
      for (std::size_t cell = 0; cell < cells.count; ++cell)
        mask[cell] = (!own_mask || own_mask[cell] != 0) && searches[cell].next == work ? 1 : 0;
      if (std::ranges::count(mask, 1) == 0) continue;
      is_busy = true;
      accumulate(total, call.run(cells, SearchJob(work, searches)));
      for (std::size_t cell = 0; cell < cells.count; ++cell) {
        if (statuses[cell] != Status::ok) searches[cell].fail(statuses[cell]);
      }
    }
  }
  total.cells = total.failed = 0;
  return total;
}

}  // namespace

Statistics steady_states(Call& call, const Cells& cells, Branch branch,
                         Column<double> extinction_s) {
  check_steady(cells, branch, call.workspace.model);
  check_writable_state(cells, call.workspace.model, call.workspace.layout);
  Cells stirred = cells;
  stirred.dt_s = {};
  constexpr double any_time_s = 1;
  if (branch == Branch::extinction) {
    check_output(as_table(extinction_s), cells, "extinction_s");
    stirred.residence_time_s = {&any_time_s, 0};
  } else if (extinction_s) {
    throw Error("extinction_s is for Branch::extinction");
  }
  for (std::size_t cell = 0; extinction_s && cell < cells.count; ++cell) extinction_s[cell] = NAN;
  std::vector<SteadySearch> searches(cells.count, SteadySearch(call.workspace.model, branch));
  DeliveryJob delivery;
  delivery.searches = searches;
  delivery.extinction_s = extinction_s;
  if (cells.sensitivity) {
    if (branch == Branch::extinction) throw Error("a state at extinction has no sensitivities");
    prepare_sensitivities(call.workspace, cells, false);
    delivery.sensitivity_of = wanted_quantity(call.workspace, cells);
  }
  Statistics total = search_all(call, stirred, searches);
  accumulate(total, call.run(stirred, delivery));
  return total;
}

}  // namespace kindling
