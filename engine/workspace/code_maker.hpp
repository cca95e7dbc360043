// Makes a solver's generated code, each part when some lanes first need it.
#pragma once

#include <kindling/mechanism.hpp>

#include <atomic>
#include <chrono>
#include <functional>
#include <mutex>
#include <vector>

#include "driver/lane_code.hpp"
#include "reactor/reactor_model.hpp"

namespace kindling {

class CodeMaker final : public LaneSource {
 public:
  CodeMaker(const Mechanism& mechanism, const Options& options, ReactorModel& model)
      : mechanism_(mechanism), options_(options), model_(model) {}

  const LaneCode& provide(LaneKind kind, Need need) override;
  // Between calls, when the model has another plan of formulas.
  void renew_formulas();

  // As far as any have been needed.
  [[nodiscard]] Kernels kernels() const {
    return generates() && !lacks_code_ ? Kernels::generated : Kernels::portable;
  }
  [[nodiscard]] std::chrono::steady_clock::duration time_spent() const { return time_spent_; }

 private:
  struct MadeFormulas {
    ParameterSources sources;
    std::size_t bytes;  // of a vector
    FormulaCode code;
  };

  [[nodiscard]] bool generates() const {
    return options_.isa != Isa::baseline && options_.kernels == Kernels::generated;
  }
  void make(LaneKind kind, Need part);
  void attach_formulas(LaneKind kind);
  [[nodiscard]] std::vector<Routine> generate(Format format, Need part) const;

  const Mechanism& mechanism_;
  const Options& options_;
  ReactorModel& model_;
  std::mutex mutex_;
  ByLaneKind<std::array<bool, adjoint + 1>> is_made_;
  std::vector<MadeFormulas> formulas_;
  std::atomic<bool> lacks_code_ = false;  // some routine could not be made
  std::chrono::steady_clock::duration time_spent_{};
};

}  // namespace kindling
