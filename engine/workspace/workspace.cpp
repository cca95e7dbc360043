#include "workspace/workspace.hpp"

#include <kindling/error.hpp>

#include <algorithm>
#include <chrono>
#include <exception>
#include <functional>

#include "driver/team.hpp"
#include "host/array_checks.hpp"
#include "host/statistics.hpp"
#include "linalg/lu_code.hpp"
#include "mechanism/hash.hpp"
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
      parameters_(model.mechanism) {
  attach_code(false);
  workers_.push_back(make_worker());
}

void Workspace::try_generating(const std::function<void()>& generate) {
  try {
    generate();
  } catch (const RoutineFailure&) {
    lacks_code_ = true;
  }
}

// The options that shape the equations decide which solvers can share their code.
void Workspace::attach_code(bool in_float) {
  const Options& o = options;
  if (o.isa == Isa::baseline || o.kernels != Kernels::generated) return;
  const std::uint64_t shape = Hash()(o.isa, in_float, o.reactor, o.conserve, o.replaced_species,
                                     o.multiplied_reactions, o.quasi_steady)
                                  .value();
  const auto generate = in_float ? traced_float::generate_code : traced::generate_code;
  try_generating([&] {
    const auto code = MechanismAccess::code(mechanism, shape, [&] {
      return std::make_shared<const MachineCode>(generate(model, o.isa));
    });
    if (!code->is_empty()) model.attach(code, in_float);
  });
}

// A named species that gives way to a constraint may be too small to bear its total's rounding.
bool Workspace::prepare_float() {
  const Options& o = options;
  if (o.precision != Precision::mixed || o.rtol < tightest_rtol_in_float ||
      o.linear_solver != LinearSolver::lanes || !o.quasi_steady.empty() ||
      !o.replaced_species.empty() || model.formula_plan.follows_clock())
    return false;
  if (!std::exchange(has_tried_float_, true)) {
    attach_code(true);
    model.float_range =
        find_float_range(model, lane_code_for(o.isa), lane_code_for(o.isa, true), o.rtol);
  }
  return model.float_range.has_value();
}

// A host may go back and forth between a few kinds of call.
void Workspace::attach_formula_code() {
  if (!model.code.in_double || model.mechanism.formulas.nodes.empty()) return;
  FormulaPlan& plan = model.formula_plan;
  const ParameterSources& sources = plan;
  const auto known = std::ranges::find(formula_code_, sources, &MadeFormulas::first);
  if (known != formula_code_.end()) {
    plan.code = known->second;
    return;
  }
  plan.code = {};
  try_generating([&] { plan.code = generate_formulas(model, options.isa); });
  formula_code_.emplace_back(sources, plan.code);
}

Statistics Workspace::run(const Cells& cells, const Job& job, Caller& caller) {
  check_arrays(cells, model, layout);
  const Forcing forcing = bind_forcing(cells, model, options);
  check_companions(cells, forcing);
  if (parameters_.bind(cells, forcing, job.diurnal_sun, model.formula_plan)) attach_formula_code();
  const HostCells host(model, options, layout, cells, parameters_, forcing);
  const bool uses_float = job.allows_float && !host.integrals() && prepare_float();
  const std::size_t lanes = lane_code_for(options.isa, uses_float).lanes;
  if (job.allows_float)
    workers_.front()->make_steppers(uses_float);  // which is no part of the solve
  const auto start = std::chrono::steady_clock::now();
  order_by_cost(cells, order_);
  CellQueue queue(cells.count, order_);
  const Pass pass{model, options, host, queue, caller, uses_float};

  Statistics total{.cells = cells.count,
                   .isa = options.isa,
                   .lanes = static_cast<int>(lanes),
                   .threads = 1,
                   .kernels = kernels()};
  if (const std::size_t threads = threads_for(job, cells.count, lanes); threads > 1) {
    total.threads = caller.as_host([&] { return serve_in_parallel(threads, pass, job); });
  } else {
    serve(0, pass, job);
  }
  for (int thread = 0; thread < total.threads; ++thread) {
    accumulate(total, workers_[thread]->statistics);
  }
  total.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  return total;
}

void Workspace::prepare_adjoint() {
  if (model.unknowns.quasi_steady)
    throw Error("sensitivities cannot be had with quasi-steady species");
  if (model.adjoint) return;
  LuPattern& transposed = model.adjoint.emplace(model.kinetics, model.newton).newton;
  if (model.code.in_double)
    try_generating([&] { transposed.code.in_double = generate_lu(transposed, {options.isa}); });
}

const JacobianLayout& Workspace::jacobian_layout() {
  if (model.unknowns.quasi_steady)
    throw Error("the Jacobian cannot be had with quasi-steady species");
  if (!jacobian_layout_) jacobian_layout_.emplace(model.kinetics, layout);
  return *jacobian_layout_;
}

std::unique_ptr<Worker> Workspace::make_worker() const {
  return std::make_unique<Worker>(model, lane_code_for(options.isa),
                                  lane_code_for(options.isa, true));
}

// A thread that cannot fill its lanes would only add its start-up to the call.
std::size_t Workspace::threads_for(const Job& job, std::size_t cell_count,
                                   std::size_t lanes) const {
  if (job.one_thread) return 1;
  const std::size_t share = std::max(lanes, job.least_cells_per_thread);
  return std::clamp<std::size_t>((cell_count + share - 1) / share, 1,
                                 options.threads > 0 ? options.threads : usual_thread_count());
}

void Workspace::serve(int thread, const Pass& pass, const Job& job) {
  std::unique_ptr<Worker>& worker = workers_[thread];
  if (!worker) worker = make_worker();  // by its own thread, so that its memory is near
  worker->reset();
  job.run(*worker, pass);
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
