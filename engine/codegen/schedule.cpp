#include "codegen/schedule.hpp"

#include <algorithm>
#include <deque>

namespace kindling {
namespace {

// The operations that are searched for one that need not wait. A falloff rate has about a hundred.
constexpr std::size_t window = 256;
// In operations that start meanwhile. The processor finds the rest of the overlap by itself.
constexpr std::uint32_t usual_latency = 4;
// For the operation whose turn it is.
constexpr std::size_t spare_registers = 5;

std::vector<std::uint32_t> count_uses(const std::vector<Node>& nodes) {
  std::vector<std::uint32_t> uses(nodes.size());
  for (std::size_t k = nodes.size(); k-- > 0;) {
    if (uses[k] == 0 && nodes[k].op != Op::store) continue;
    for (const NodeId operand : nodes[k].operands()) ++uses[operand];
  }
  return uses;
}

void fuse_products(std::vector<Node>& nodes, std::vector<std::uint32_t>& uses) {
  for (std::size_t k = 0; k < nodes.size(); ++k) {
    Node& sum = nodes[k];
    if (uses[k] == 0 || (sum.op != Op::add && sum.op != Op::subtract)) continue;
    for (const int side : {1, 0}) {
      const NodeId product = sum.in[side];
      if (nodes[product].op != Op::multiply || uses[product] != 1) continue;
      const Op op = sum.op == Op::add ? Op::multiply_add
                    : side == 0       ? Op::multiply_subtract
                                      : Op::subtract_product;
      sum = {op, {nodes[product].in[0], nodes[product].in[1], sum.in[1 - side]}};
      uses[product] = 0;
      break;
    }
  }
}

// Keeps to the order in which the operations were recorded, but fills the waits with later ones
// for as long as their results have registers.
class ListScheduler {
 public:
  ListScheduler(const std::vector<Node>& nodes, std::vector<std::uint32_t> uses,
                std::size_t registers)
      : nodes_(nodes),
        uses_(std::move(uses)),
        most_ahead_(registers - spare_registers),
        ready_at_(nodes.size(), never) {
    for (NodeId k = 0; k < nodes.size(); ++k) {
      if (nodes[k].is_leaf()) ready_at_[k] = 0;
      if (nodes[k].op == Op::store) stores_.emplace_back(nodes[k].in[0], k);
    }
    std::ranges::sort(stores_);
  }

  std::vector<NodeId> run() && {
    for (NodeId next = 0; next < nodes_.size() || !waiting_.empty();) {
      for (; next < nodes_.size() && waiting_.size() < window; ++next) {
        if (uses_[next] > 0 && !nodes_[next].is_leaf()) waiting_.push_back(next);
      }
      if (waiting_.empty()) break;
      const auto chosen = choose();
      issue(*chosen, chosen != waiting_.begin());
      waiting_.erase(chosen);
    }
    for (const auto& [value, store] : stores_) {
      if (nodes_[value].is_leaf()) order_.push_back(store);
    }
    return std::move(order_);
  }

 private:
  static constexpr std::uint32_t never = UINT32_MAX;

  [[nodiscard]] std::uint32_t earliest(NodeId k) const {
    std::uint32_t time = 0;
    for (const NodeId operand : nodes_[k].operands()) time = std::max(time, ready_at_[operand]);
    return time;
  }

  std::deque<NodeId>::iterator choose() {
    const auto may_go = [&](NodeId k) {
      const auto frees_one = [&](NodeId operand) {
        return uses_[operand] == 1 && std::ranges::count(ahead_, operand) > 0;
      };
      return earliest(k) <= clock_ && (k == waiting_.front() || ahead_.size() < most_ahead_ ||
                                       std::ranges::any_of(nodes_[k].operands(), frees_one));
    };
    const auto found = std::ranges::find_if(waiting_, may_go);
    return found == waiting_.end() ? waiting_.begin() : found;
  }

  void issue(NodeId k, bool is_early) {
    clock_ = std::max(clock_, earliest(k)) + 1;
    const bool is_slow = nodes_[k].op == Op::divide || nodes_[k].op == Op::sqrt;
    ready_at_[k] = clock_ - 1 + (is_slow ? 3 : 1) * usual_latency;
    order_.push_back(k);
    for (const NodeId operand : nodes_[k].operands()) --uses_[operand];
    auto store = std::ranges::lower_bound(stores_, k, {}, &std::pair<NodeId, NodeId>::first);
    for (; store != stores_.end() && store->first == k; ++store) order_.push_back(store->second);
    std::erase_if(ahead_,
                  [&](NodeId value) { return uses_[value] == 0 || value < waiting_.front(); });
    if (is_early && order_.back() == k) ahead_.push_back(k);
  }

  const std::vector<Node>& nodes_;
  std::vector<std::uint32_t> uses_;  // that are still to come
  std::size_t most_ahead_;
  std::vector<std::uint32_t> ready_at_;
  std::vector<NodeId> ahead_;                      // values that hold a register before their turn
  std::vector<std::pair<NodeId, NodeId>> stores_;  // each value with its store
  std::deque<NodeId> waiting_;
  std::vector<NodeId> order_;
  std::uint32_t clock_ = 0;
};

}  // namespace

std::vector<NodeId> schedule(std::vector<Node>& nodes, std::size_t registers) {
  std::vector<std::uint32_t> uses = count_uses(nodes);
  fuse_products(nodes, uses);
  return ListScheduler(nodes, std::move(uses), registers).run();
}

}  // namespace kindling
