// One thread's lanes for the adjoint, behind an interface that is the same for every instruction
// set.
#pragma once

#include <kindling/status.hpp>

#include <span>

#include "reactor/reactor_model.hpp"

namespace kindling {

class AdjointStepper {
 public:
  virtual ~AdjointStepper() = default;

  virtual void admit(std::size_t lane, const Stretch& stretch, std::span<const double> lambda) = 0;
  // Steps until some lane has ended.
  virtual void run() = 0;
  [[nodiscard]] virtual bool is_running(std::size_t lane) const = 0;
  // Of a lane that has ended: replaces lambda, and adds to the sums and the counts.
  virtual Status collect(std::size_t lane, std::span<double> lambda, std::span<double> sums,
                         Statistics& counts) = 0;
};

}  // namespace kindling
