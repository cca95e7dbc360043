// One call of a Solver, which may pass over its cells several times.
#pragma once

#include "workspace/sole_use.hpp"
#include "workspace/workspace.hpp"

namespace kindling {

// While it lives, no other call enters the solver, and this thread has our floating-point
// environment.
class Call {
 public:
  explicit Call(Workspace& workspace)
      : workspace(workspace), use_(workspace.in_use), caller_(workspace.options.progress) {}

  Statistics run(const Cells& cells, const Job& job) { return workspace.run(cells, job, caller_); }

  Workspace& workspace;

 private:
  SoleUse use_;
  Caller caller_;
};

}  // namespace kindling
