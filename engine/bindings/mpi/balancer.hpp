// A collective call: sends the surplus, solves what stays and what comes, and returns results.
#pragma once

#include <atomic>
#include <optional>

#include "bindings/mpi/communicator.hpp"
#include "bindings/mpi/parcel.hpp"
#include "bindings/mpi/plan.hpp"

namespace kindling::mpi {

class Balancer {
 public:
  Balancer(const Mechanism& mechanism, Options options, MPI_Comm communicator);

  Solver& solver() { return *solver_; }
  // All ranks ask the same question, and either all or none want its answers.
  Statistics ask(const Question& question, const Cells& cells, Answers* answers = nullptr);

 private:
  struct Shipment {
    int to;
    std::vector<std::size_t> cells;
    Parcel outward;
    Parcel homeward;
  };

  template <class Action>
  void attempt(Action action);
  std::uint64_t weigh(const Question& question, const Cells& cells);
  void pack(const Cells& cells, std::span<const Transfer> plan);
  void exchange_and_solve(const Question& question, const Cells& cells, Answers* answers,
                          std::span<const Transfer> plan);
  [[nodiscard]] Statistics sum_over_ranks(std::size_t own_cells) const;

  Communicator ranks_;
  TableShapes shapes_;
  std::optional<Solver> solver_;
  std::vector<std::int32_t> costs_;  // of this rank's own cells
  std::vector<std::int32_t> stays_;  // a mask
  std::vector<Shipment> shipments_;
  Statistics work_;
  bool is_cancelled_ = false;  // it holds for all the parcels of a collective call
  std::exception_ptr failure_;
  std::atomic_flag in_use_;
};

}  // namespace kindling::mpi
