#include "bindings/mpi/balancer.hpp"

#include <kindling/error.hpp>

#include <algorithm>
#include <chrono>
#include <climits>
#include <numeric>
#include <utility>

#include "host/option_fields.hpp"
#include "host/statistics.hpp"
#include "mechanism/hash.hpp"
#include "workspace/sole_use.hpp"

namespace kindling::mpi {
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

void require_same(const Communicator& ranks, std::uint64_t hash, const std::string& what) {
  const std::vector<std::uint64_t> hashes = ranks.gather(hash);
  const auto other = std::ranges::find_if(hashes, [&](auto each) { return each != hashes[0]; });
  if (other == hashes.end()) return;
  throw Error("rank " + std::to_string(other - hashes.begin()) + " was given " + what +
              " than rank 0");
}

Isa agree_on_isa(const Communicator& ranks, Isa asked) {
  for (const Isa isa : {Isa::avx512, Isa::avx2, Isa::baseline}) {
    if (asked == Isa::best && isa_available(isa)) asked = isa;
  }
  return static_cast<Isa>(std::ranges::min(ranks.gather(static_cast<std::uint64_t>(asked))));
}

// Each row's length, and then its numbers.
std::vector<double> to_message(const Answers& answers) {
  std::vector<double> message;
  for (std::size_t cell = 0; cell < answers.size(); ++cell) {
    message.push_back(static_cast<double>(answers[cell].size()));
    message.insert(message.end(), answers[cell].begin(), answers[cell].end());
  }
  if (message.size() > INT_MAX) throw Error("over 16 GB of results would come from one rank");
  return message;
}

void take_rows(std::span<const double> message, std::span<const std::size_t> cells,
               Answers& answers) {
  for (std::size_t k = 0; !message.empty(); ++k) {
    const auto size = static_cast<std::size_t>(message[0]);
    answers.set_row(cells[k], message.subspan(1, size));
    message = message.subspan(1 + size);
  }
}

}  // namespace

// A rank that stopped at its exception would leave the others waiting.
template <class Action>
void Balancer::attempt(Action action) {
  try {
    if (!failure_) action();
  } catch (...) {
    failure_ = std::current_exception();
  }
}

Balancer::Balancer(const Mechanism& mechanism, Options options, MPI_Comm communicator)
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
    options.threads = permitted_threads(options.threads);
    solver_.emplace(mechanism, options);
  });
  ranks_.share(std::exchange(failure_, nullptr));
  // One rank that cannot run generated code decides for all, since a cell's bits must not depend
  // on where it is solved.
  const auto own = static_cast<std::uint64_t>(solver_->kernels());
  options.kernels = static_cast<Kernels>(std::ranges::max(ranks_.gather(own)));
  if (options.kernels != solver_->kernels()) attempt([&] { solver_.emplace(mechanism, options); });
  ranks_.share(std::exchange(failure_, nullptr));
}

Statistics Balancer::ask(const Question& question, const Cells& cells, Answers* answers) {
  const SoleUse use(in_use_);
  const auto start = std::chrono::steady_clock::now();
  work_ = {};
  std::uint64_t load = 0;
  attempt([&] { load = weigh(question, cells); });
  const std::vector<Transfer> plan = plan_transfers(ranks_.gather(load));
  attempt([&] { pack(cells, plan); });
  ranks_.share(std::exchange(failure_, nullptr));

  exchange_and_solve(question, cells, answers, plan);
  is_cancelled_ = false;
  ranks_.share(std::exchange(failure_, nullptr));
  Statistics total = sum_over_ranks(cells.count);
  total.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  return total;
}

// Also has the solver check the arrays, on cells that are masked, before any of them is read.
std::uint64_t Balancer::weigh(const Question& question, const Cells& cells) {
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
  Answers unused;
  if (cells.count > 0) question(*solver_, probe, unused);
  return std::accumulate(costs_.begin(), costs_.end(), std::uint64_t{0});
}

void Balancer::pack(const Cells& cells, std::span<const Transfer> plan) {
  shipments_.clear();
  const auto own = transfers_from(ranks_.rank(), plan);
  std::vector<std::vector<std::size_t>> chosen = choose_cells(costs_, own);
  for (std::size_t t = 0; t < chosen.size(); ++t) {
    for (const std::size_t cell : chosen[t]) stays_[cell] = 0;
    Parcel parcel(shapes_, cells, chosen[t]);
    if (parcel.numbers().size() > INT_MAX) throw Error("over 16 GB of cells would go to one rank");
    shipments_.push_back({own[t].to, std::move(chosen[t]), parcel, parcel});
  }
}

// Guests come first, so that their results travel while this rank solves its own cells.
void Balancer::exchange_and_solve(const Question& question, const Cells& cells, Answers* answers,
                                  std::span<const Transfer> plan) {
  for (Shipment& shipment : shipments_) {
    ranks_.start_sending(shipment.outward.numbers(), shipment.to);
    ranks_.start_receiving(shipment.homeward.numbers(), shipment.to);
  }
  std::vector<Parcel> guests;
  std::vector<std::vector<double>> replies;
  Answers found;
  for (const Transfer& transfer : plan) {
    if (transfer.to != ranks_.rank()) continue;
    Parcel& parcel = guests.emplace_back(shapes_, ranks_.receive(transfer.from));
    std::vector<double>& reply = replies.emplace_back();
    attempt([&] {
      accumulate(work_,
                 parcel.solve([&](const Cells& part) { return question(*solver_, part, found); }));
      reply = to_message(found);
    });
    ranks_.start_sending(parcel.numbers(), transfer.from);
    if (answers != nullptr) ranks_.start_sending(reply, transfer.from);
  }

  Cells own = cells;
  own.mask = {stays_.data()};
  own.expected_cost = {costs_.data()};
  own.cost = {costs_.data()};
  if (cells.count > 0)
    attempt(
        [&] { accumulate(work_, question(*solver_, own, answers != nullptr ? *answers : found)); });
  ranks_.finish();
  for (Shipment& shipment : shipments_) {
    shipment.homeward.unpack(own, shipment.cells);
    if (answers == nullptr) continue;
    const std::vector<double> reply = ranks_.receive(shipment.to);
    attempt([&] { take_rows(reply, shipment.cells, *answers); });
  }
  for (std::size_t cell = 0; cells.cost && cell < cells.count; ++cell)
    cells.cost[cell] = costs_[cell];
}

Statistics Balancer::sum_over_ranks(std::size_t own_cells) const {
  Statistics own = work_;
  own.cells = own_cells;
  own.ranks = ranks_.size();
  Statistics total;
  for (const Statistics& part : ranks_.gather(own)) accumulate(total, part);
  return total;
}

}  // namespace kindling::mpi
