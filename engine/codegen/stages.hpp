// Runs the stages of a kernel as generated code where there is some, and from its tables where not.
//
// A kernel has `arrays()`, which lists all that its stages read or write, and
// `compute(stage, external)`, which is a stage's portable form with one more array of the caller's.
#pragma once

#include <algorithm>

#include "codegen/routine.hpp"
#include "simd/lanes.hpp"

namespace kindling::KINDLING_ISA {

template <class Number>
class Stages {
 public:
  using Array = std::span<const Number>;

  // There is a routine, perhaps an empty one, for each stage, or none at all.
  void attach(std::span<const Routine> routines, const std::vector<Array>& arrays) {
    routines_ = routines;
    pointers_.assign(1, nullptr);
    for (const Array array : arrays) pointers_.push_back(array.data());
    make_room();
  }

  // Again whenever the routines have been replaced.
  void make_room() {
    for (const Routine& routine : routines_)
      scratch_.resize(std::max(scratch_.size(), routine.scratch_size()));
  }

  template <class Kernel, class Stage>
  void run(Kernel& kernel, Stage stage, Array external = {}) {
    const auto place = static_cast<std::size_t>(stage);
    if (routines_.empty() || !routines_[place])
      return kernel.compute(stage, {const_cast<Number*>(external.data()), external.size()});
    pointers_[0] = external.data();
    routines_[place](pointers_.data(), scratch_.data());
  }

 private:
  std::span<const Routine> routines_;
  std::vector<const void*> pointers_;
  std::vector<Number> scratch_;
};

#ifdef KINDLING_TRACED
// Runs one stage on loads of its arrays, and stores whatever it has changed.
template <class Kernel, class Stage>
Graph record_stage(Kernel& kernel, Stage stage, std::size_t external_size, bool merges_equal_nodes,
                   Format format) {
  Graph graph(merges_equal_nodes);
  graph.has_scale = format.is_avx512();
  Vector external(external_size);
  std::vector<ConstSpan> arrays = kernel.arrays();
  arrays.insert(arrays.begin(), external);
  for (NodeId a = 0; a < arrays.size(); ++a) {
    for (NodeId i = 0; i < arrays[a].size(); ++i)
      const_cast<Real&>(arrays[a][i]) = {graph, graph.add({Op::load, {a, i}})};
  }
  kernel.compute(stage, external);
  NodeId load = 0;
  for (const ConstSpan array : arrays) {
    for (const Real& value : array) {
      if (const NodeId node = value.node_in(graph); node != load)
        graph.add({Op::store, {node, load}});
      ++load;
    }
  }
  return graph;
}
#endif

}  // namespace kindling::KINDLING_ISA
