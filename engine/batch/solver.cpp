// The public Solver: shares each call out among its threads.
#include <fmt/core.h>
#include <omp.h>
#include <kindling/error.hpp>
#include <kindling/solver.hpp>

#include <algorithm>
#include <chrono>
#include <exception>

#include "batch/parameter_binding.hpp"
#include "batch/setup.hpp"
#include "batch/worker.hpp"
#include "simd/float_environment.hpp"

namespace kindling {
namespace {

void add_work(Statistics& sum, const Statistics& part) {
  sum.failed += part.failed;
  sum.steps += part.steps;
  sum.rhs += part.rhs;
  sum.jacobians += part.jacobians;
  sum.factorizations += part.factorizations;
  sum.fallbacks += part.fallbacks;
  sum.algebraic_rows = std::max(sum.algebraic_rows, part.algebraic_rows);
}

void require_array(const void* data, const Cells& cells, const char* name) {
  if (data == nullptr && cells.count > 0) throw Error(fmt::format("the {} array is missing", name));
}

}  // namespace

class Solver::Workspace {
 public:
  Workspace(const Mechanism& mechanism, const Options& options)
      : mechanism_(mechanism),
        options_(checked(options)),
        model_(make_model(mechanism_, options_)),
        parameters_(model_.mechanism) {
    workers_.push_back(make_worker());
  }

  [[nodiscard]] int thread_limit() const {
    return options_.threads > 0 ? options_.threads : omp_get_max_threads();
  }

  // Runs work(worker, call, leads) on each thread.
  template <class Work>
  Statistics run(const Cells& cells, bool diurnal_sun, int most_threads, Work work) {
    const FloatEnvironment environment;
    const auto start = std::chrono::steady_clock::now();
    require_arrays(cells);
    parameters_.bind(cells.parameters, diurnal_sun, model_.formula_plan);
    const HostCells host(model_, options_, cells, parameters_.columns());
    CellQueue queue(cells.count);
    const Call call{model_, options_, host, queue};

    // A thread that cannot fill its lanes would only add its start-up to the call.
    const std::size_t lanes = workers_.front()->lanes.size();
    const std::size_t threads =
        std::clamp<std::size_t>((cells.count + lanes - 1) / lanes, 1, most_threads);
    Statistics total{.cells = cells.count, .isa = options_.isa, .lanes = static_cast<int>(lanes)};
    total.threads = in_parallel(threads, call, work);
    for (int thread = 0; thread < total.threads; ++thread) {
      add_work(total, workers_[thread]->statistics);
    }
    total.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    return total;
  }

 private:
  [[nodiscard]] std::unique_ptr<Worker> make_worker() const {
    return std::make_unique<Worker>(
        model_, factory_for(options_.isa)(model_, make_settings(model_, options_)));
  }

  void require_arrays(const Cells& cells) const {
    require_array(cells.species.data, cells, "species");
    if (!model_.is_gas()) return;
    require_array(cells.temperature_K.data, cells, "temperature");
    require_array(cells.pressure_Pa.data, cells, "pressure");
  }

  // Returns the number of threads that OpenMP has granted.
  template <class Work>
  int in_parallel(std::size_t threads, const Call& call, Work work) {
    if (workers_.size() < threads) workers_.resize(threads);
    const auto serve = [&](int thread) {
      std::unique_ptr<Worker>& worker = workers_[thread];
      if (!worker) worker = make_worker();  // by its own thread, so that its memory is near
      worker->reset();
      work(*worker, call, thread == 0);
    };
    if (threads == 1) {
      serve(0);
      return 1;
    }
    int granted = 1;
    std::exception_ptr failure;
#pragma omp parallel num_threads(threads)
    try {
      const FloatEnvironment environment;
      if (omp_get_thread_num() == 0) granted = omp_get_num_threads();
      serve(omp_get_thread_num());
    } catch (...) {
      call.queue.cancel();
#pragma omp critical(kindling_failure)
      failure = std::current_exception();
    }
    if (failure) std::rethrow_exception(failure);
    return granted;
  }

  Mechanism mechanism_;
  Options options_;
  ReactorModel model_;
  ParameterBinding parameters_;
  std::vector<std::unique_ptr<Worker>> workers_;
};

Solver::Solver(const Mechanism& mechanism, const Options& options) {
  const FloatEnvironment environment;
  workspace_ = std::make_unique<Workspace>(mechanism, options);
}

Solver::Solver(Solver&& other) noexcept = default;
Solver& Solver::operator=(Solver&& other) noexcept = default;
Solver::~Solver() = default;

Statistics Solver::advance(const Cells& cells, double dt_s) {
  return workspace_->run(cells, false, workspace_->thread_limit(),
                         [&](Worker& worker, const Call& call, bool leads) {
                           advance_cells(worker, call, dt_s, leads);
                         });
}

Statistics Solver::trace(const Cells& cells, const Schedule& schedule, const Observer& observer) {
  return workspace_->run(cells, schedule.diurnal_sun, 1,
                         [&](Worker& worker, const Call& call, bool) {
                           check(schedule);
                           trace_cells(worker, call, schedule, observer);
                         });
}

Statistics Solver::production_rates(const Cells& cells, Table rates) {
  require_array(rates.data, cells, "rates");
  return workspace_->run(cells, false, workspace_->thread_limit(),
                         [&](Worker& worker, const Call& call, bool) {
                           evaluate_cells(worker, call, {.production = rates});
                         });
}

Statistics Solver::reaction_rates(const Cells& cells, Table forward, Table reverse) {
  require_array(forward.data, cells, "forward");
  require_array(reverse.data, cells, "reverse");
  return workspace_->run(cells, false, workspace_->thread_limit(),
                         [&](Worker& worker, const Call& call, bool) {
                           evaluate_cells(worker, call, {.forward = forward, .reverse = reverse});
                         });
}

}  // namespace kindling
