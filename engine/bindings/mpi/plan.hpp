// Decides which ranks hand which cells to which others. Pure functions, which know no MPI.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace kindling::mpi {

struct Transfer {
  int from = 0;
  int to = 0;
  std::uint64_t work = 0;
};

// Moves each rank's surplus over the mean to ranks below it, in fewer transfers than there are
// ranks. No rank both sends and receives, and a sender's transfers stand together.
std::vector<Transfer> plan_transfers(std::span<const std::uint64_t> loads);

std::span<const Transfer> transfers_from(int sender, std::span<const Transfer> plan);

// The cells for each of one sender's transfers. The costliest go, since that takes fewest bytes.
std::vector<std::vector<std::size_t>> choose_cells(std::span<const std::int32_t> costs,
                                                   std::span<const Transfer> transfers);

}  // namespace kindling::mpi
