#include "linalg/klu.hpp"

#include <nvector/nvector_serial.h>
#include <sunlinsol/sunlinsol_klu.h>
#include <sunmatrix/sunmatrix_sparse.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <new>

namespace kindling {
namespace {

constexpr int amd_ordering = 0;  // suits a nearly symmetric pattern better than the default COLAMD

template <class Handle>
Handle allocated(Handle handle) {
  if (handle == nullptr) throw std::bad_alloc();
  return handle;
}

}  // namespace

struct Klu::Handles {
  SUNContext context = nullptr;
  N_Vector vector = nullptr;
  SUNMatrix matrix = nullptr;
  SUNLinearSolver solver = nullptr;

  ~Handles() {
    if (solver != nullptr) SUNLinSolFree(solver);
    if (matrix != nullptr) SUNMatDestroy(matrix);
    if (vector != nullptr) N_VDestroy(vector);
    if (context != nullptr) SUNContext_Free(&context);
  }
};

Klu::Klu(const Sparsity& sparsity) : handles_(std::make_unique<Handles>()) {
  const CompressedColumns columns = compress_columns(sparsity);
  sources_ = columns.sources;
  const auto size = static_cast<sunindextype>(sparsity.size);
  const auto entries = static_cast<sunindextype>(sources_.size());
  Handles& h = *handles_;
#if SUNDIALS_VERSION_MAJOR >= 7
  SUNContext_Create(SUN_COMM_NULL, &h.context);
  SUNContext_ClearErrHandlers(allocated(h.context));  // the default one prints
#else
  SUNContext_Create(nullptr, &h.context);
#endif
  h.vector = allocated(N_VNew_Serial(size, allocated(h.context)));
  h.matrix = allocated(SUNSparseMatrix(size, size, entries, CSC_MAT, h.context));
  std::copy(columns.starts.begin(), columns.starts.end(), SUNSparseMatrix_IndexPointers(h.matrix));
  std::copy(columns.rows.begin(), columns.rows.end(), SUNSparseMatrix_IndexValues(h.matrix));
  h.solver = allocated(SUNLinSol_KLU(h.vector, h.matrix, h.context));
  SUNLinSol_KLUSetOrdering(h.solver, amd_ordering);
  forget_pivots();
}

Klu::~Klu() = default;

void Klu::forget_pivots() {
  SUNLinSolInitialize(handles_->solver);
  factored_ = false;
}

bool Klu::factor(std::span<const double> values) {
  if (!std::all_of(values.begin(), values.end(), [](double v) { return std::isfinite(v); })) {
    forget_pivots();
    return false;
  }
  double* const data = SUNSparseMatrix_Data(handles_->matrix);
  for (std::size_t k = 0; k < sources_.size(); ++k) data[k] = values[sources_[k]];
  const auto set_up = [&] { return SUNLinSolSetup(handles_->solver, handles_->matrix) == 0; };
  if (!factored_ || !set_up()) {
    forget_pivots();
    factored_ = set_up();
  }
  return factored_;
}

void Klu::solve(std::span<double> x) {
  const Handles& h = *handles_;
  double* const data = N_VGetArrayPointer(h.vector);
  std::copy(x.begin(), x.end(), data);
  if (factored_ && SUNLinSolSolve(h.solver, h.matrix, h.vector, h.vector, 0) == 0) {
    std::copy_n(data, x.size(), x.begin());
  } else {
    std::fill(x.begin(), x.end(), std::numeric_limits<double>::quiet_NaN());
  }
}

}  // namespace kindling
