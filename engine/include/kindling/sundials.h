/* Fills a host's own SUNSparseMatrix with a cell's Jacobian, from C or C++.
 *
 * It is all in this header, so it works with the host's SUNDIALS version and index size. */
#ifndef KINDLING_SUNDIALS_H
#define KINDLING_SUNDIALS_H

#include <sunmatrix/sunmatrix_sparse.h>

#include <stddef.h>
#include <stdint.h>

/* Takes the arrays of the Jacobian's pattern, and one cell's values side by side. The matrix must
 * be size by size and CSC_MAT, and grows if it must. Returns 0, or -1 if it cannot hold them. */
static inline int kindling_fill_sunmatrix(SUNMatrix matrix, size_t size,
                                          const int32_t* column_starts, const int32_t* rows,
                                          const double* values) {
  const sunindextype columns = (sunindextype)size;
  const sunindextype entries = column_starts[size];
  if (SUNMatGetID(matrix) != SUNMATRIX_SPARSE || SUNSparseMatrix_SparseType(matrix) != CSC_MAT ||
      SUNSparseMatrix_Rows(matrix) != columns || SUNSparseMatrix_Columns(matrix) != columns) {
    return -1;
  }
  if (SUNSparseMatrix_NNZ(matrix) < entries && SUNSparseMatrix_Reallocate(matrix, entries) != 0) {
    return -1;
  }
  for (sunindextype j = 0; j <= columns; ++j) SM_INDEXPTRS_S(matrix)[j] = column_starts[j];
  for (sunindextype e = 0; e < entries; ++e) {
    SM_INDEXVALS_S(matrix)[e] = rows[e];
    SM_DATA_S(matrix)[e] = values[e];
  }
  return 0;
}

#endif
