#include "workspace/workspace.hpp"

#include <kindling/error.hpp>

#include <algorithm>
#include <chrono>
#include <exception>
#include <functional>

#include "driver/team.hpp"
#include "host/array_checks.hpp"
#include "host/statistics.hpp"
#include "simd/float_environment.hpp"
#include "workspace/forcing_binding.hpp"
#include "workspace/mechanism_access.hpp"
#include "workspace/setup.hpp"

namespace kindling {

Workspace::Workspace(const Mechanism& mechanism, const Options& options)
    : mechanism(mechanism),
      options(checked(options)),
      layout(mechanism, options, find_quasi_steady(mechanism, options.quasi_steady)),
      model(make_model(mechanism, options, layout)),
      parameters_(model.mechanism),
      code_(this->mechanism, this->options, model),
      workers_(1) {}

// Only making some code shows whether the system allows it.
Kernels Workspace::kernels() {
  code_.provide({}, LaneSource::rates);
  return code_.kernels();
}

// A named species that gives way to a constraint may be too small to bear its total's rounding.
bool Workspace::prepare_float() {
  const Options& o = options;
  if (o.precision != Precision::mixed || o.rtol < tightest_rtol_in_float ||
      o.linear_solver != LinearSolver::lanes || !o.quasi_steady.empty() ||
      !o.replaced_species.empty() || model.formula_plan.follows_clock())
    return false;
  if (!std::exchange(has_tried_float_, true)) {
    // The portable kernels decide, so that the range does not depend on the calls before.
    auto code = std::exchange(model.code, {});
    model.float_range =
        find_float_range(model, lane_code_for(o.isa), lane_code_for(o.isa, {true}), o.rtol);
    model.code = std::move(code);
  }
  return model.float_range.has_value();
}

LaneKind Workspace::choose_lanes(const Job& job, const HostCells& host, std::size_t cell_count) {
  const bool is_float = job.allows_float && !host.integrals() && prepare_float();
  return {is_float, options.isa != Isa::baseline && !job.fills_lanes &&
                        cell_count <= lane_code_for(options.isa, {is_float, true}).lanes};
}

Statistics Workspace::run(const Cells& cells, const Job& job, Caller& caller) {
  check_arrays(cells, model, layout);
  const Forcing forcing = bind_forcing(cells, model, options);
  check_companions(cells, forcing);
  if (parameters_.bind(cells, forcing, job.diurnal_sun, model.formula_plan)) code_.renew_formulas();
  const HostCells host(model, options, layout, cells, parameters_, forcing);
  if (job.integrates) model.add_invariants();
  const LaneKind kind = choose_lanes(job, host, cells.count);
  is_narrow_ = kind.is_narrow;
  const std::size_t lanes = lane_code_for(options.isa, kind).lanes;
  // Making code is no part of the solve.
  const auto now = [&] { return std::chrono::steady_clock::now() - code_.time_spent(); };
  const auto start = now();
  order_by_cost(cells, order_);
  CellQueue queue(cells.count, order_);
  const Pass pass{model, options, host, queue, caller, kind.is_float};

  Statistics total{
      .cells = cells.count, .isa = options.isa, .lanes = static_cast<int>(lanes), .threads = 1};
  if (const std::size_t threads = threads_for(job, cells.count, lanes); threads > 1) {
    total.threads = caller.as_host([&] { return serve_in_parallel(threads, pass, job); });
  } else {
    serve(0, pass, job);
  }
  for (int thread = 0; thread < total.threads; ++thread)
    accumulate(total, worker(thread)->statistics);
  total.kernels = code_.kernels();
  total.seconds = std::chrono::duration<double>(now() - start).count();
  return total;
}

void Workspace::prepare_adjoint() {
  if (model.unknowns.quasi_steady)
    throw Error("sensitivities cannot be had with quasi-steady species");
  if (!model.adjoint) model.adjoint.emplace(model.kinetics, model.newton);
}

void Workspace::prepare_transport() {
  if (!model.transport)
    model.transport.emplace(model.mechanism, model.weights,
                            MechanismAccess::origin(mechanism).path.string());
}

const JacobianLayout& Workspace::jacobian_layout() {
  if (model.unknowns.quasi_steady)
    throw Error("the Jacobian cannot be had with quasi-steady species");
  if (!jacobian_layout_) jacobian_layout_.emplace(model.kinetics, layout);
  return *jacobian_layout_;
}

// A thread that cannot fill its lanes would only add its start-up to the call.
std::size_t Workspace::threads_for(const Job& job, std::size_t cell_count,
                                   std::size_t lanes) const {
  if (job.one_thread) return 1;
  const std::size_t share = std::max(job.fills_lanes ? 1 : lanes, job.least_cells_per_thread);
  return std::clamp<std::size_t>((cell_count + share - 1) / share, 1,
                                 options.threads > 0 ? options.threads : usual_thread_count());
}

void Workspace::serve(int thread, const Pass& pass, const Job& job) {
  std::unique_ptr<Worker>& own = worker(thread);
  // By its own thread, so that its memory is near.
  if (!own) own = std::make_unique<Worker>(model, code_, is_narrow_);
  own->reset();
  job.run(*own, pass);
}

int Workspace::serve_in_parallel(std::size_t threads, const Pass& pass, const Job& job) {
  if (workers_.size() < threads) workers_.resize(threads);
  std::exception_ptr failure;
  std::atomic_flag failed;
  const auto guarded = [&](const auto& action) {
    try {
      const FloatEnvironment environment;
      action();
    } catch (...) {
      pass.caller.cancel();
      if (!failed.test_and_set()) failure = std::current_exception();
    }
  };
  const auto work = [&](int thread) { guarded([&] { serve(thread, pass, job); }); };
  // The host may cancel while another thread has the last long cell.
  const auto report = [&] { guarded([&] { pass.caller.report(pass.queue.taken()); }); };
  const int granted = run_team(static_cast<int>(threads), std::cref(work),
                               pass.caller.listens() ? std::cref(report) : std::function<void()>());
  if (failure) std::rethrow_exception(failure);
  return granted;
}

}  // namespace kindling
