#include "codegen/registers.hpp"

#include <algorithm>

namespace kindling {
namespace {

constexpr std::uint32_t no_use = UINT32_MAX;
constexpr NodeId no_value = UINT32_MAX;
// A value in memory is loaded for its next use too if that is this near, and read in place if not.
constexpr std::uint32_t near_use = 12;

// The value whose next use is the furthest gives up its register (Belady 1966).
class Allocator {
 public:
  Allocator(const std::vector<Node>& nodes, std::span<const NodeId> order, std::size_t registers)
      : nodes_(nodes),
        order_(order),
        values_(nodes.size()),
        holders_(registers, no_value),
        later_uses_(order.size()) {
    program_.instructions.reserve(2 * order.size());
    for (std::uint32_t step = static_cast<std::uint32_t>(order.size()); step-- > 0;) {
      const std::span<const NodeId> operands = nodes[order[step]].operands();
      for (std::size_t k = 0; k < operands.size(); ++k)
        later_uses_[step][k] = values_[operands[k]].next_use;
      for (const NodeId operand : operands) values_[operand].next_use = step;
    }
    for (NodeId k = 0; k < nodes.size(); ++k) {
      if (nodes[k].op == Op::load) values_[k].home = {nodes[k].in[0], nodes[k].in[1]};
    }
  }

  Program run() && {
    for (; step_ < order_.size(); ++step_) {
      const Node& node = nodes_[order_[step_]];
      for (const NodeId operand : node.operands()) give_constant_a_home(operand);
      node.op == Op::store ? store(node) : compute(order_[step_]);
    }
    return std::move(program_);
  }

 private:
  struct Value {
    std::optional<Address> home;  // where memory has it
    std::uint32_t next_use = no_use;
    int reg = -1;
  };

  void copy(int to, const Place& from) { program_.instructions.push_back({Op::load, to, {from}}); }
  void write(Address to, int from) {
    program_.instructions.push_back({Op::store, 0, {Place{from}, Place{std::nullopt, to}}});
  }

  void give_constant_a_home(NodeId id) {
    if (nodes_[id].op != Op::constant || values_[id].home) return;
    values_[id].home = {Address::constants, static_cast<std::uint32_t>(program_.constants.size())};
    program_.constants.push_back(nodes_[id].bits());
  }

  [[nodiscard]] Place place_of(NodeId id) const {
    return values_[id].reg >= 0 ? Place{values_[id].reg} : Place{std::nullopt, *values_[id].home};
  }

  // The operands of the step at hand are used soonest of all, so they stay.
  int free_register() {
    const auto next_use = [&](NodeId id) { return id == reserved ? 0 : values_[id].next_use; };
    auto holder = std::ranges::find(holders_, no_value);
    if (holder == holders_.end()) holder = std::ranges::max_element(holders_, {}, next_use);
    const int reg = static_cast<int>(holder - holders_.begin());
    if (*holder != no_value) {
      Value& evicted = values_[*holder];
      if (!evicted.home) write(evicted.home.emplace(take_scratch()), reg);
      evicted.reg = -1;
    }
    *holder = reserved;
    return reg;
  }

  Address take_scratch() {
    if (free_scratch_.empty())
      return {Address::scratch, static_cast<std::uint32_t>(program_.scratch_size++)};
    const Address address = free_scratch_.back();
    free_scratch_.pop_back();
    return address;
  }

  void fetch(NodeId id) {
    if (values_[id].reg >= 0) return;
    const int reg = free_register();
    copy(reg, place_of(id));
    holders_[values_[id].reg = reg] = id;
  }

  void pass_uses(const Node& node) {
    for (std::size_t k = 0; k < node.operands().size(); ++k) {
      Value& value = values_[node.in[k]];
      value.next_use = later_uses_[step_][k];
      if (value.next_use != no_use) continue;
      if (value.reg >= 0) holders_[value.reg] = no_value;
      if (value.home && value.home->array == Address::scratch) free_scratch_.push_back(*value.home);
      value = {};
    }
  }

  void store(const Node& node) {
    const Address to{nodes_[node.in[1]].in[0], nodes_[node.in[1]].in[1]};
    if (Value& old = values_[node.in[1]]; old.next_use != no_use) {  // about to be overwritten
      fetch(node.in[1]);
      old.home.reset();
    }
    fetch(node.in[0]);
    Value& value = values_[node.in[0]];
    write(to, value.reg);
    if (!value.home && !nodes_[node.in[0]].is_leaf()) value.home = to;
    pass_uses(node);
  }

  // A fused product overwrites an operand: one that is not needed again, or else a copy.
  int take_operand_register(const Node& node, Instruction& instruction, std::optional<int>& taken) {
    for (const int k : {2, 0, 1}) {
      if (values_[node.in[k]].reg >= 0 && later_uses_[step_][k] == no_use)
        return values_[node.in[k]].reg;
    }
    taken = 2;
    for (const int k : {0, 1, 2}) {
      const bool is_better =
          values_[node.in[*taken]].reg >= 0 || later_uses_[step_][k] >= later_uses_[step_][*taken];
      if (values_[node.in[k]].reg < 0 && is_better) taken = k;
    }
    const int reg = free_register();
    copy(reg, place_of(node.in[*taken]));
    instruction.in[*taken] = {reg};
    return reg;
  }

  // The one that is needed again last, if not soon.
  [[nodiscard]] std::optional<int> choose_memory_operand(const Node& node,
                                                         std::optional<int> taken) const {
    std::optional<int> chosen;
    for (int k = 0; k < std::ssize(node.operands()); ++k) {
      const bool may = k != taken && (k == 1 || node.commutes() || node.op > Op::select);
      if (!may || values_[node.in[k]].reg >= 0 || later_uses_[step_][k] - step_ < near_use)
        continue;
      if (!chosen || later_uses_[step_][k] > later_uses_[step_][*chosen]) chosen = k;
    }
    return chosen;
  }

  void compute(NodeId id) {
    const Node& node = nodes_[id];
    Instruction instruction{.op = node.op, .count = static_cast<int>(node.in[1])};
    const bool is_fused = node.op > Op::select;
    std::optional<int> taken;
    if (is_fused) instruction.result = take_operand_register(node, instruction, taken);
    const std::optional<int> in_memory = choose_memory_operand(node, taken);
    for (int k = 0; k < std::ssize(node.operands()); ++k) {
      if (k != taken && k != in_memory) fetch(node.in[k]);
    }
    // The result's register comes before the operands' scratch is free, since it may need some.
    const auto is_last_use = [&](int k) {
      return values_[node.in[k]].reg >= 0 && later_uses_[step_][k] == no_use;
    };
    std::optional<int> reused;
    for (int k = 0; k < std::ssize(node.operands()); ++k) {
      if (is_last_use(k)) reused = values_[node.in[k]].reg;
    }
    if (!is_fused) instruction.result = reused ? *reused : free_register();
    for (int k = 0; k < std::ssize(node.operands()); ++k) {
      if (k != taken) instruction.in[k] = place_of(node.in[k]);
    }
    if (node.commutes() && !instruction.in[0].reg) std::swap(instruction.in[0], instruction.in[1]);
    program_.instructions.push_back(instruction);
    pass_uses(node);
    holders_[values_[id].reg = instruction.result] = id;
  }

  static constexpr NodeId reserved = no_value - 1;

  const std::vector<Node>& nodes_;
  std::span<const NodeId> order_;
  std::vector<Value> values_;
  std::vector<NodeId> holders_;                           // of each register
  std::vector<std::array<std::uint32_t, 3>> later_uses_;  // of each step's operands
  std::vector<Address> free_scratch_;
  std::uint32_t step_ = 0;
  Program program_;
};

}  // namespace

Program allocate_registers(const std::vector<Node>& nodes, std::span<const NodeId> order,
                           std::size_t registers) {
  return Allocator(nodes, order, registers).run();
}

}  // namespace kindling
