// Routines made from random graphs, against plain arithmetic. Small whole numbers keep it exact.
#include <doctest/doctest.h>

#include <algorithm>
#include <bit>
#include <cmath>

#include "codegen/routine.hpp"
#include "codegen/schedule.hpp"
#include "codegen/trial.hpp"
#include "sampling/random.hpp"

namespace kindling {
namespace {

constexpr NodeId array_count = 20;  // more than there are registers to point at them
constexpr NodeId array_size = 400;  // beyond the reach of a short displacement

template <class Number>
class RandomProgram {
 public:
  RandomProgram(Format format, std::size_t operations, Random& random)
      : lanes_(format.lanes()), random_(random), arrays_(array_count) {
    for (NodeId a = 0; a < array_count; ++a) {
      for (NodeId i = 0; i < array_size; ++i) add_load(a, i);
    }
    expected_ = arrays_;
    for (std::size_t k = 0; k < operations; ++k) add_operation();
    for (NodeId load = 0; load < array_count * array_size; load += 1 + random.below(40)) {
      const NodeId value = pick();
      graph_.add({Op::store, {value, load}});
      std::ranges::copy(values_[value], &expected_[load / array_size][load % array_size * lanes_]);
    }
  }

  bool runs_right(Format format) {
    const Routine routine(std::move(graph_), format);
    std::vector<const void*> pointers(array_count);
    std::ranges::transform(arrays_, pointers.begin(), [](auto& array) { return array.data(); });
    Lanes scratch(routine.scratch_size() * lanes_);
    routine(pointers.data(), scratch.data());
    has_spilled = !scratch.empty();
    return arrays_ == expected_;
  }

  bool has_spilled = false;

 private:
  using Word = std::conditional_t<sizeof(Number) == sizeof(float), std::uint32_t, std::uint64_t>;
  using Lanes = std::vector<Number>;

  Number small() { return static_cast<Number>(random_.below(19)) - 9; }

  void add_load(NodeId array, NodeId index) {
    Lanes value(lanes_);
    std::ranges::generate(value, [&] { return small(); });
    arrays_[array].insert(arrays_[array].end(), value.begin(), value.end());
    keep(graph_.add({Op::load, {array, index}}), value);
  }

  void keep(NodeId node, const Lanes& value) {
    values_.resize(graph_.nodes.size());
    values_[node] = value;
    if (std::ranges::all_of(value, [](Number x) { return std::abs(x) < 1000; }))
      usable_.push_back(node);
  }

  // Mostly a recent one, so that there are chains.
  NodeId pick() {
    const std::size_t reach = random_.below(4) == 0 ? usable_.size() : 60;
    return usable_[usable_.size() - 1 - random_.below(reach)];
  }

  template <class Function>
  NodeId apply(const Node& node, Function function) {
    Lanes value(lanes_);
    for (std::size_t k = 0; k < lanes_; ++k) value[k] = function(k);
    keep(graph_.add(node), value);
    return static_cast<NodeId>(graph_.nodes.size() - 1);
  }

  void add_operation() {
    const NodeId a = pick();
    const NodeId b = pick();
    const Lanes x = values_[a];
    const Lanes y = values_[b];
    const Number c = small();
    switch (random_.below(8)) {
      case 0: apply({Op::add, {a, b}}, [&](auto k) { return x[k] + y[k]; }); break;
      case 1: apply({Op::subtract, {a, b}}, [&](auto k) { return x[k] - y[k]; }); break;
      case 2:
      case 3: apply({Op::multiply, {a, b}}, [&](auto k) { return x[k] * y[k]; }); break;
      case 4: keep(graph_.constant(std::bit_cast<Word>(c)), Lanes(lanes_, c)); break;
      case 5: apply({Op::min, {a, b}}, [&](auto k) { return std::min(x[k], y[k]); }); break;
      case 6: apply({Op::max, {a, b}}, [&](auto k) { return std::max(x[k], y[k]); }); break;
      default:
        const NodeId other = pick();
        const Lanes z = values_[other];
        apply({Op::select, {other, a, graph_.add({Op::less, {a, b}})}},
              [&](auto k) { return x[k] < y[k] ? x[k] : z[k]; });
    }
  }

  std::size_t lanes_;
  Random& random_;
  Graph graph_{false};
  std::vector<Lanes> values_;  // of each node
  std::vector<NodeId> usable_;
  std::vector<Lanes> arrays_;
  std::vector<Lanes> expected_;
};

template <class Number>
void check_random_programs(Isa isa, bool is_narrow) {
  const Format format{isa, {std::is_same_v<Number, float>, is_narrow}};
  Random random(1);
  int spills = 0;
  for (int trial = 0; trial < 10; ++trial) {
    RandomProgram<Number> program(format, 10U << trial, random);
    CHECK(program.runs_right(format));
    spills += program.has_spilled ? 1 : 0;
  }
  CHECK(spills > 0);
}

TEST_CASE("random programs compute each lane's own numbers") {
  for (const Isa isa : {Isa::avx2, Isa::avx512}) {
    if (!isa_available(isa)) continue;
    for (const bool is_narrow : {false, true}) {
      check_random_programs<double>(isa, is_narrow);
      check_random_programs<float>(isa, is_narrow);
    }
  }
}

// x0 = min(x0, limit) x1 - x2, or with the last two operands exchanged.
Graph product_graph(double limit, bool is_exchanged = false) {
  Graph graph(false);
  for (NodeId i = 0; i < 3; ++i) graph.add({Op::load, {0, i}});
  const NodeId least =
      graph.add({Op::min, {0, graph.constant(std::bit_cast<std::uint64_t>(limit))}});
  const NodeId product = graph.add({Op::multiply, {least, 1}});
  const Node difference{Op::subtract, {is_exchanged ? 2 : product, is_exchanged ? product : 2}};
  graph.add({Op::store, {graph.add(difference), 0}});
  return graph;
}

TEST_CASE(
    "the trial refuses a wrong fusion, and a fault that shows only at a flame's temperature") {
  if (!isa_available(Isa::avx2)) return;
  const Format format{Isa::avx2};
  const Routine routine(product_graph(1e9), format);
  const auto passes = [&](const Graph& recorded, Graph fused) {
    schedule(fused.nodes, format.registers());
    return passes_trial(routine, recorded.nodes, fused.nodes, format);
  };
  CHECK(passes(product_graph(1e9), product_graph(1e9)));
  CHECK_FALSE(passes(product_graph(1e9, true), product_graph(1e9)));
  CHECK_FALSE(passes(product_graph(300), product_graph(300)));
}

}  // namespace
}  // namespace kindling
