// Groups the columns of a sparse matrix, so that one difference gives the entries of a whole group.
#pragma once

#include <vector>

#include "linalg/sparsity.hpp"

namespace kindling {

// No two columns of a group have an entry in the same row. Each column joins the first group that
// can take it (Curtis, Powell and Reid, 1974), so a band needs as many groups as it is wide.
std::vector<std::vector<Index>> group_columns(
    const std::vector<std::vector<Index>>& rows_of_columns);

}  // namespace kindling
