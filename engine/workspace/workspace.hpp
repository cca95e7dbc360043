// What a Solver owns: its model and its threads' workers, among which it shares each call out.
#pragma once

#include <kindling/solver.hpp>

#include <atomic>
#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "driver/evaluate.hpp"
#include "host/host_layout.hpp"
#include "host/jacobian_layout.hpp"
#include "host/parameter_binding.hpp"
#include "workspace/code_maker.hpp"

namespace kindling {

// What a call asks of each thread.
struct Job {
  virtual ~Job() = default;
  virtual void run(Worker& worker, const Pass& pass) const = 0;

  bool integrates = true;
  bool one_thread = false;
  bool allows_float = false;
  bool fills_lanes = false;  // even with one cell
  bool diurnal_sun = false;
  std::size_t least_cells_per_thread = 0;
};

struct EvaluateJob final : Job {
  explicit EvaluateJob(const RateTables& tables) : tables(tables) { integrates = false; }
  void run(Worker& worker, const Pass& pass) const override {
    evaluate_cells(worker, pass, tables);
  }

  RateTables tables;
};

inline namespace KINDLING_ABI {

class Workspace {
 public:
  Workspace(const Mechanism& mechanism, const Options& options);

  Statistics run(const Cells& cells, const Job& job, Caller& caller);
  [[nodiscard]] Kernels kernels();
  void prepare_adjoint();
  void prepare_transport();
  const JacobianLayout& jacobian_layout();

  const Mechanism mechanism;
  const Options options;
  const HostLayout layout;
  ReactorModel model;
  std::atomic_flag in_use;

 private:
  [[nodiscard]] bool prepare_float();
  [[nodiscard]] LaneKind choose_lanes(const Job& job, const HostCells& host,
                                      std::size_t cell_count);
  [[nodiscard]] std::size_t threads_for(const Job& job, std::size_t cell_count,
                                        std::size_t lanes) const;
  std::unique_ptr<Worker>& worker(int thread) {
    return is_narrow_ ? narrow_worker_ : workers_[thread];
  }
  void serve(int thread, const Pass& pass, const Job& job);
  // Returns the number of threads that have served.
  int serve_in_parallel(std::size_t threads, const Pass& pass, const Job& job);

  ParameterBinding parameters_;
  CodeMaker code_;
  bool has_tried_float_ = false;
  bool is_narrow_ = false;  // in this call
  std::vector<std::unique_ptr<Worker>> workers_;
  std::unique_ptr<Worker> narrow_worker_;
  std::vector<std::size_t> order_;
  std::optional<JacobianLayout> jacobian_layout_;
};

}  // namespace KINDLING_ABI
}  // namespace kindling
