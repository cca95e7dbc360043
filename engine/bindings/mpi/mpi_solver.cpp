// The collective call: sends the surplus, solves what stays and what comes, and returns results.
#include <kindling/error.hpp>
#include <kindling/mpi.hpp>

#include <algorithm>
#include <chrono>
#include <climits>
#include <numeric>
#include <optional>
#include <utility>

#include "bindings/mpi/communicator.hpp"
#include "bindings/mpi/parcel.hpp"
#include "bindings/mpi/plan.hpp"
#include "host/option_fields.hpp"
#include "host/statistics.hpp"
#include "mechanism/hash.hpp"
#include "workspace/sole_use.hpp"

namespace kindling {
namespace {

std::uint64_t fingerprint(const Options& o) {
  Hash hash;
  for_each_option([&]<class M>(M member, const OptionField& field) {
    if constexpr (std::is_same_v<MemberType<M, Options>, Units>) {
      hash(o.units.length_m, o.units.mass_kg, o.units.amount_kmol);
    } else if (!field.is_processor) {
      hash(member(o));
    }
  });
  return hash.value();
}

void require_same(const mpi::Communicator& ranks, std::uint64_t hash, const std::string& what) {
  const std::vector<std::uint64_t> hashes = ranks.gather(hash);
  const auto other = std::ranges::find_if(hashes, [&](auto each) { return each != hashes[0]; });
  if (other == hashes.end()) return;
  throw Error("rank " + std::to_string(other - hashes.begin()) + " was given " + what +
              " than rank 0");
}

Isa agree_on_isa(const mpi::Communicator& ranks, Isa asked) {
  for (const Isa isa : {Isa::avx512, Isa::avx2, Isa::baseline}) {
    if (asked == Isa::best && isa_available(isa)) asked = isa;
  }
  return static_cast<Isa>(std::ranges::min(ranks.gather(static_cast<std::uint64_t>(asked))));
}

}  // namespace

class MpiSolver::Balancer {
 public:
  Balancer(const Mechanism& mechanism, Options options, MPI_Comm communicator)
      : ranks_(communicator), shapes_(mechanism, options) {
    require_same(ranks_, mechanism.fingerprint(), "another mechanism");
    require_same(ranks_, fingerprint(options), "other options");
    options.isa = agree_on_isa(ranks_, options.isa);
    options.progress = [this, host = std::move(options.progress)](std::size_t begun) {
      ranks_.keep_moving();
      const bool goes_on = !is_cancelled_ && (!host || host(begun));
      is_cancelled_ = !goes_on && in_use_.test();
      return goes_on;
    };
    attempt([&] {
      options.threads = mpi::permitted_threads(options.threads);
      solver_.emplace(mechanism, options);
    });
    ranks_.share(std::exchange(failure_, nullptr));
    // One rank that cannot run generated code decides for all, since a cell's bits must not depend
    // on where it is solved.
    const auto own = static_cast<std::uint64_t>(solver_->kernels());
    options.kernels = static_cast<Kernels>(std::ranges::max(ranks_.gather(own)));
    if (options.kernels != solver_->kernels())
      attempt([&] { solver_.emplace(mechanism, options); });
    ranks_.share(std::exchange(failure_, nullptr));
  }

  Solver& solver() { return *solver_; }

  Statistics advance(const Cells& cells, double dt_s) {
    const SoleUse use(in_use_);
    const auto start = std::chrono::steady_clock::now();
    work_ = {};
    std::uint64_t load = 0;
    attempt([&] { load = weigh(cells); });
    const std::vector<mpi::Transfer> plan = mpi::plan_transfers(ranks_.gather(load));
    attempt([&] { pack(cells, dt_s, plan); });
    ranks_.share(std::exchange(failure_, nullptr));

    exchange_and_solve(cells, dt_s, plan);
    is_cancelled_ = false;
    ranks_.share(std::exchange(failure_, nullptr));
    Statistics total = sum_over_ranks(cells.count);
    total.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    return total;
  }

 private:
  struct Shipment {
    int to;
    std::vector<std::size_t> cells;
    mpi::Parcel outward;
    mpi::Parcel homeward;
  };

  // A rank that stopped at its exception would leave the others waiting.
  template <class Action>
  void attempt(Action action) {
    try {
      if (!failure_) action();
    } catch (...) {
      failure_ = std::current_exception();
    }
  }

  // Also has the solver check the arrays, on cells that are masked, before any of them is read.
  std::uint64_t weigh(const Cells& cells) {
    if (costs_.size() != cells.count) costs_.assign(cells.count, 1);
    stays_.resize(cells.count);
    for (std::size_t cell = 0; cell < cells.count; ++cell) {
      stays_[cell] = cells.mask ? cells.mask[cell] : 1;
      const std::int32_t cost = cells.expected_cost ? cells.expected_cost[cell] : costs_[cell];
      costs_[cell] = stays_[cell] != 0 ? std::max(cost, 1) : 0;
    }
    constexpr std::int32_t masked = 0;
    Cells probe = cells;
    probe.count = cells.forcing.empty() ? std::min<std::size_t>(cells.count, 2) : cells.count;
    probe.mask = {&masked, 0};
    if (cells.count > 0) solver_->advance(probe, 0);
    return std::accumulate(costs_.begin(), costs_.end(), std::uint64_t{0});
  }

  void pack(const Cells& cells, double dt_s, std::span<const mpi::Transfer> plan) {
    shipments_.clear();
    const auto own = mpi::transfers_from(ranks_.rank(), plan);
    std::vector<std::vector<std::size_t>> chosen = mpi::choose_cells(costs_, own);
    for (std::size_t t = 0; t < chosen.size(); ++t) {
      for (const std::size_t cell : chosen[t]) stays_[cell] = 0;
      mpi::Parcel parcel(shapes_, cells, chosen[t], dt_s);
      if (parcel.numbers().size() > INT_MAX)
        throw Error("over 16 GB of cells would go to one rank");
      shipments_.push_back({own[t].to, std::move(chosen[t]), parcel, parcel});
    }
  }

  // Guests come first, so that their results travel while this rank solves its own cells.
  void exchange_and_solve(const Cells& cells, double dt_s, std::span<const mpi::Transfer> plan) {
    for (Shipment& shipment : shipments_) {
      ranks_.start_sending(shipment.outward.numbers(), shipment.to);
      ranks_.start_receiving(shipment.homeward.numbers(), shipment.to);
    }
    std::vector<mpi::Parcel> guests;
    for (const mpi::Transfer& transfer : plan) {
      if (transfer.to != ranks_.rank()) continue;
      mpi::Parcel& parcel = guests.emplace_back(shapes_, ranks_.receive(transfer.from));
      attempt([&] { accumulate(work_, parcel.advance(*solver_)); });
      ranks_.start_sending(parcel.numbers(), transfer.from);
    }

    Cells own = cells;
    own.mask = {stays_.data()};
    own.expected_cost = {costs_.data()};
    own.cost = {costs_.data()};
    if (cells.count > 0) attempt([&] { accumulate(work_, solver_->advance(own, dt_s)); });
    ranks_.finish();
    for (Shipment& shipment : shipments_) shipment.homeward.unpack(own, shipment.cells);
    for (std::size_t cell = 0; cells.cost && cell < cells.count; ++cell) {
      cells.cost[cell] = costs_[cell];
    }
  }

  [[nodiscard]] Statistics sum_over_ranks(std::size_t own_cells) const {
    Statistics own = work_;
    own.cells = own_cells;
    own.ranks = ranks_.size();
    Statistics total;
    for (const Statistics& part : ranks_.gather(own)) accumulate(total, part);
    return total;
  }

  mpi::Communicator ranks_;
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

MpiSolver::MpiSolver(const Mechanism& mechanism, const Options& options, MPI_Comm communicator)
    : balancer_(std::make_unique<Balancer>(mechanism, options, communicator)) {}

MpiSolver::MpiSolver(MpiSolver&& other) noexcept = default;
MpiSolver& MpiSolver::operator=(MpiSolver&& other) noexcept = default;
MpiSolver::~MpiSolver() = default;

Statistics MpiSolver::advance(const Cells& cells, double dt_s) {
  return balancer_->advance(cells, dt_s);
}

Solver& MpiSolver::local() { return balancer_->solver(); }

}  // namespace kindling
