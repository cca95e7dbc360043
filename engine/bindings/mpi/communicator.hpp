// A private copy of the host's communicator, with the few operations that the balancer needs.
#pragma once

#include <mpi.h>

#include <cstdint>
#include <exception>
#include <span>
#include <vector>

namespace kindling::mpi {

// Throws an Error unless MPI has returned success.
void check(int code);
// Options::threads, whose default follows MPI's thread level. Throws if this thread may not call
// MPI.
int permitted_threads(int asked);

class Communicator {
 public:
  explicit Communicator(MPI_Comm host);
  Communicator(const Communicator&) = delete;
  Communicator& operator=(const Communicator&) = delete;
  ~Communicator();

  [[nodiscard]] int rank() const { return rank_; }
  [[nodiscard]] int size() const { return size_; }

  // Collective.
  template <class Plain>
  [[nodiscard]] std::vector<Plain> gather(const Plain& value) const {
    std::vector<Plain> all(size_);
    check(MPI_Allgather(&value, sizeof value, MPI_BYTE, all.data(), sizeof value, MPI_BYTE,
                        communicator_));
    return all;
  }
  // If any rank has a failure, all throw: that rank its own, the others an Error that quotes it.
  void share(const std::exception_ptr& failure) const;

  // These return at once. The numbers must last until finish().
  void start_sending(std::span<const double> numbers, int to);
  void start_receiving(std::span<double> numbers, int from);
  // MPI may move a long message only while it is being called.
  void keep_moving();
  void finish();
  [[nodiscard]] std::vector<double> receive(int from) const;

 private:
  MPI_Comm communicator_ = MPI_COMM_NULL;
  int rank_ = 0;
  int size_ = 1;
  std::vector<MPI_Request> requests_;
};

}  // namespace kindling::mpi
