#include "sundials_peers.hpp"

#include <cvode/cvode.h>
#include <ida/ida.h>
#include <nvector/nvector_serial.h>
#include <sunlinsol/sunlinsol_band.h>
#include <sunlinsol/sunlinsol_dense.h>
#include <sunlinsol/sunlinsol_klu.h>

#include <algorithm>
#include <cmath>
#include <vector>

namespace kindling::bench {
namespace {

std::span<double> view(N_Vector vector) {
  return {N_VGetArrayPointer(vector), static_cast<std::size_t>(N_VGetLength(vector))};
}

sunindextype half_bandwidth(const std::vector<ode::Place>& pattern) {
  std::size_t width = 0;
  for (const auto [row, column] : pattern)
    width = std::max(width, std::max(row, column) - std::min(row, column));
  return static_cast<sunindextype>(width);
}

// What both solvers need, and what their callbacks see.
struct Peer {
  Peer(const ode::System& equations, std::span<double> state, PeerLu kind)
      : system(equations), values(equations.jacobian_pattern.size()) {
#if SUNDIALS_VERSION_MAJOR >= 7
    SUNContext_Create(SUN_COMM_NULL, &context);
    SUNContext_ClearErrHandlers(context);
#else
    SUNContext_Create(nullptr, &context);
#endif
    const auto size = static_cast<sunindextype>(state.size());
    const auto entries = static_cast<sunindextype>(values.size());
    y = N_VMake_Serial(size, state.data(), context);
    slope = N_VClone(y);
    if (kind == PeerLu::dense) {
      matrix = SUNDenseMatrix(size, size, context);
      lu = SUNLinSol_Dense(y, matrix, context);
    } else if (kind == PeerLu::band) {
      const sunindextype width = half_bandwidth(equations.jacobian_pattern);
      matrix = SUNBandMatrix(size, width, width, context);
      lu = SUNLinSol_Band(y, matrix, context);
    } else {
      matrix = SUNSparseMatrix(size, size, entries, CSC_MAT, context);
      lu = SUNLinSol_KLU(y, matrix, context);
    }
  }
  Peer(const Peer&) = delete;
  Peer& operator=(const Peer&) = delete;
  ~Peer() {
    SUNLinSolFree(lu);
    SUNMatDestroy(matrix);
    N_VDestroy(slope);
    N_VDestroy(y);
    SUNContext_Free(&context);
  }

  // A positive result asks for a shorter step.
  int evaluate(double t, N_Vector at, N_Vector f) {
    ++result.rhs;
    system.rhs(t, view(at), view(f));
    return std::ranges::all_of(view(f), [](double x) { return std::isfinite(x); }) ? 0 : 1;
  }

  // J - shift M
  int linearise(double t, N_Vector at, double shift, SUNMatrix out) {
    ++result.jacobians;
    system.jacobian(t, view(at), values);
    for (std::size_t e = 0; e < values.size(); ++e) {
      const auto [row, column] = system.jacobian_pattern[e];
      if (row == column && shift != 0) values[e] -= shift * system.mass[row].value;
      if (SUNMatGetID(out) == SUNMATRIX_DENSE) {
        SM_ELEMENT_D(out, row, column) = values[e];
        continue;
      }
      SM_DATA_S(out)[e] = values[e];
      SM_INDEXVALS_S(out)[e] = static_cast<sunindextype>(row);
      SM_INDEXPTRS_S(out)[column + 1] = static_cast<sunindextype>(e + 1);
    }
    return 0;
  }

  ode::Result finish(int flag, long steps, long setups) {
    result.status = flag >= 0 ? Status::ok : Status::step_failed;
    result.steps = steps;
    result.factorizations = setups;
    return result;
  }

  const ode::System& system;
  std::vector<double> values;
  ode::Result result;
  SUNContext context = nullptr;
  N_Vector y = nullptr;
  N_Vector slope = nullptr;
  SUNMatrix matrix = nullptr;
  SUNLinearSolver lu = nullptr;
};

ode::Result run_cvode(Peer& peer, const ode::Options& options) {
  const auto rhs = [](double t, N_Vector y, N_Vector f, void* data) {
    return static_cast<Peer*>(data)->evaluate(t, y, f);
  };
  const auto jacobian = [](double t, N_Vector y, N_Vector, SUNMatrix out, void* data, N_Vector,
                           N_Vector,
                           N_Vector) { return static_cast<Peer*>(data)->linearise(t, y, 0, out); };
  void* cvode = CVodeCreate(CV_BDF, peer.context);
#if SUNDIALS_VERSION_MAJOR < 7
  CVodeSetErrFile(cvode, nullptr);
#endif
  CVodeInit(cvode, rhs, options.start, peer.y);
  CVodeSetUserData(cvode, &peer);
  CVodeSStolerances(cvode, options.rtol, options.atol.front());
  CVodeSetMaxNumSteps(cvode, options.max_steps);
  CVodeSetLinearSolver(cvode, peer.lu, peer.matrix);
  if (peer.system.jacobian) CVodeSetJacFn(cvode, jacobian);
  const int flag = CVode(cvode, options.end, peer.y, &peer.result.time, CV_NORMAL);
  long steps = 0;
  long setups = 0;
  CVodeGetNumSteps(cvode, &steps);
  CVodeGetNumLinSolvSetups(cvode, &setups);
  CVodeFree(&cvode);
  return peer.finish(flag, steps, setups);
}

ode::Result run_ida(Peer& peer, const ode::Options& options) {
  const auto residual = [](double t, N_Vector y, N_Vector slope, N_Vector out, void* data) {
    Peer& self = *static_cast<Peer*>(data);
    const int flag = self.evaluate(t, y, out);
    for (const auto& [row, column, m] : self.system.mass) view(out)[row] -= m * view(slope)[column];
    return flag;
  };
  const auto jacobian = [](double t, double shift, N_Vector y, N_Vector, N_Vector, SUNMatrix out,
                           void* data, N_Vector, N_Vector, N_Vector) {
    return static_cast<Peer*>(data)->linearise(t, y, shift, out);
  };
  peer.evaluate(options.start, peer.y, peer.slope);
  void* ida = IDACreate(peer.context);
#if SUNDIALS_VERSION_MAJOR < 7
  IDASetErrFile(ida, nullptr);
#endif
  IDAInit(ida, residual, options.start, peer.y, peer.slope);
  IDASetUserData(ida, &peer);
  IDASStolerances(ida, options.rtol, options.atol.front());
  IDASetMaxNumSteps(ida, options.max_steps);
  IDASetLinearSolver(ida, peer.lu, peer.matrix);
  if (peer.system.jacobian) IDASetJacFn(ida, jacobian);
  const int flag = IDASolve(ida, options.end, &peer.result.time, peer.y, peer.slope, IDA_NORMAL);
  long steps = 0;
  long setups = 0;
  IDAGetNumSteps(ida, &steps);
  IDAGetNumLinSolvSetups(ida, &setups);
  IDAFree(&ida);
  return peer.finish(flag, steps, setups);
}

}  // namespace

ode::Result solve_with_sundials(const ode::System& system, std::span<double> y,
                                const ode::Options& options, PeerLu lu) {
  Peer peer(system, y, lu);
  return system.mass.empty() ? run_cvode(peer, options) : run_ida(peer, options);
}

}  // namespace kindling::bench
