#include "bindings/mpi/communicator.hpp"

#include <kindling/error.hpp>

#include <algorithm>
#include <array>
#include <string>
#include <string_view>

namespace kindling::mpi {
namespace {

// Messages between two ranks keep their order, so one tag serves.
constexpr int tag = 0;

template <class Range>
int count_of(const Range& range) {
  return static_cast<int>(range.size());
}

bool is_running() {
  int started = 0;
  int ended = 0;
  MPI_Initialized(&started);
  MPI_Finalized(&ended);
  return started != 0 && ended == 0;
}

}  // namespace

void check(int code) {
  if (code == MPI_SUCCESS) return;
  std::array<char, MPI_MAX_ERROR_STRING> text{};
  int length = 0;
  MPI_Error_string(code, text.data(), &length);
  throw Error("MPI has failed: " + std::string(text.data(), length));
}

int permitted_threads(int asked) {
  int level = MPI_THREAD_SINGLE;
  int is_main = 0;
  check(MPI_Query_thread(&level));
  check(MPI_Is_thread_main(&is_main));
  if (level < MPI_THREAD_SERIALIZED && is_main == 0)
    throw Error("at this thread level only the thread that has started MPI may call it");
  // The other threads never call MPI. A host that has promised to have none may still ask for them.
  return level == MPI_THREAD_SINGLE && asked == 0 ? 1 : asked;
}

Communicator::Communicator(MPI_Comm host) {
  if (!is_running()) throw Error("MPI is not initialised");
  if (host == MPI_COMM_NULL || MPI_Comm_dup(host, &communicator_) != MPI_SUCCESS) {
    throw Error("the communicator cannot be used");
  }
  // The default handler would abort the host.
  check(MPI_Comm_set_errhandler(communicator_, MPI_ERRORS_RETURN));
  check(MPI_Comm_rank(communicator_, &rank_));
  check(MPI_Comm_size(communicator_, &size_));
}

Communicator::~Communicator() {
  if (is_running()) MPI_Comm_free(&communicator_);
}

void Communicator::share(const std::exception_ptr& failure) const {
  const int culprit = std::ranges::max(gather(failure ? rank_ : -1));
  if (culprit < 0) return;
  std::array<char, 1024> message{};
  try {
    if (failure) std::rethrow_exception(failure);
  } catch (const std::exception& error) {
    std::string_view(error.what()).copy(message.data(), message.size() - 1);
  } catch (...) {
    std::string_view("an unknown exception").copy(message.data(), message.size() - 1);
  }
  check(MPI_Bcast(message.data(), count_of(message), MPI_CHAR, culprit, communicator_));
  if (failure) std::rethrow_exception(failure);
  throw Error("on rank " + std::to_string(culprit) + ": " + message.data());
}

void Communicator::start_sending(std::span<const double> numbers, int to) {
  check(MPI_Isend(numbers.data(), count_of(numbers), MPI_DOUBLE, to, tag, communicator_,
                  &requests_.emplace_back()));
}

void Communicator::start_receiving(std::span<double> numbers, int from) {
  check(MPI_Irecv(numbers.data(), count_of(numbers), MPI_DOUBLE, from, tag, communicator_,
                  &requests_.emplace_back()));
}

void Communicator::keep_moving() {
  int done = 0;
  check(MPI_Testall(count_of(requests_), requests_.data(), &done, MPI_STATUSES_IGNORE));
  if (done != 0) requests_.clear();
}

void Communicator::finish() {
  check(MPI_Waitall(count_of(requests_), requests_.data(), MPI_STATUSES_IGNORE));
  requests_.clear();
}

std::vector<double> Communicator::receive(int from) const {
  MPI_Status status;
  int count = 0;
  check(MPI_Probe(from, tag, communicator_, &status));
  check(MPI_Get_count(&status, MPI_DOUBLE, &count));
  std::vector<double> numbers(count);
  check(MPI_Recv(numbers.data(), count, MPI_DOUBLE, from, tag, communicator_, MPI_STATUS_IGNORE));
  return numbers;
}

}  // namespace kindling::mpi
