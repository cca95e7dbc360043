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

namespace kindling {

// What a call asks of each thread.
struct Job {
  virtual ~Job() = default;
  virtual void run(Worker& worker, const Pass& pass) const = 0;

  bool one_thread = false;
  bool allows_float = false;
  bool diurnal_sun = false;
  std::size_t least_cells_per_thread = 0;
};

struct EvaluateJob final : Job {
  explicit EvaluateJob(const RateTables& tables) : tables(tables) {}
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
  [[nodiscard]] Kernels kernels() const {
    return model.code.in_double && !lacks_code_ ? Kernels::generated : Kernels::portable;
  }
  void prepare_adjoint();
  const JacobianLayout& jacobian_layout();

  const Mechanism mechanism;
  const Options options;
  const HostLayout layout;
  ReactorModel model;
  std::atomic_flag in_use;

 private:
  using MadeFormulas = std::pair<ParameterSources, FormulaCode>;

  void try_generating(const std::function<void()>& generate);
  void attach_code(bool in_float);
  [[nodiscard]] bool prepare_float();
  void attach_formula_code();
  [[nodiscard]] std::unique_ptr<Worker> make_worker() const;
  [[nodiscard]] std::size_t threads_for(const Job& job, std::size_t cell_count,
                                        std::size_t lanes) const;
  void serve(int thread, const Pass& pass, const Job& job);
  // Returns the number of threads that have served.
  int serve_in_parallel(std::size_t threads, const Pass& pass, const Job& job);

  ParameterBinding parameters_;
  std::vector<MadeFormulas> formula_code_;
  bool has_tried_float_ = false;
  bool lacks_code_ = false;  // some routine could not be made
  std::vector<std::unique_ptr<Worker>> workers_;
  std::vector<std::size_t> order_;
  std::optional<JacobianLayout> jacobian_layout_;
};

}  // namespace KINDLING_ABI
}  // namespace kindling
