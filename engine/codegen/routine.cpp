#include "codegen/routine.hpp"

#ifdef KINDLING_HAS_AVX
#include <sys/mman.h>

#include <map>

#include "codegen/proof.hpp"
#include "codegen/schedule.hpp"
#include "codegen/x86_encoder.hpp"

namespace kindling {
namespace {

// An operation with its loads, their spills and their bases.
constexpr std::size_t most_bytes_per_operation = 160;
constexpr std::size_t cache_line_bytes = 64;

std::vector<std::uint32_t> arrays_by_use(const std::vector<Node>& nodes,
                                         std::span<const NodeId> order) {
  std::map<std::uint32_t, std::size_t> uses;
  for (const NodeId step : order) {
    const Node& node = nodes[step];
    for (const NodeId id : node.op == Op::store ? std::span(node.in).first(2) : node.operands()) {
      if (nodes[id].op == Op::load) ++uses[nodes[id].in[0]];
    }
  }
  std::vector<std::uint32_t> arrays;
  arrays.reserve(uses.size());
  for (const auto& [array, count] : uses) arrays.push_back(array);
  std::ranges::stable_sort(arrays, std::greater(),
                           [&](std::uint32_t array) { return uses[array]; });
  return arrays;
}

struct Image {
  std::shared_ptr<void> memory;
  std::size_t code_bytes = 0;  // the constants follow
  std::size_t scratch_size = 0;
};

// The pages are written first, and only then become executable and no longer writable.
template <class X86>
Image assemble(std::vector<Node>& nodes) {
  const std::vector<NodeId> order = schedule(nodes, X86::registers);
  // Pages that are never touched cost nothing.
  const std::size_t size =
      4096 + order.size() * (most_bytes_per_operation + 3 * X86::constant_bytes);
  void* const pages = mmap(nullptr, size, PROT_READ | PROT_WRITE,
                           MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (pages == MAP_FAILED) return {};
  Image image{std::shared_ptr<void>(pages, [size](void* mapped) { munmap(mapped, size); })};

  X86 encoder({static_cast<std::byte*>(pages), size}, arrays_by_use(nodes, order));
  const RoutineData data = allocate_registers(nodes, order, X86::registers, encoder);
  encoder.finish();
  image.code_bytes = (encoder.getSize() / cache_line_bytes + 1) * cache_line_bytes;
  image.scratch_size = data.scratch_size;
  auto* constant = static_cast<std::uint64_t*>(pages) + image.code_bytes / sizeof(double);
  for (const std::uint64_t bits : data.constants)
    constant = std::fill_n(constant, X86::constant_bytes / sizeof bits, bits);
  return mprotect(pages, size, PROT_READ | PROT_EXEC) == 0 ? image : Image();
}

}  // namespace

Routine::Routine(Graph&& graph, Isa isa) {
  if (isa != Isa::avx2 && isa != Isa::avx512) return;
  const Image image = isa == Isa::avx2 ? assemble<X86Encoder<Xbyak::Ymm>>(graph.nodes)
                                       : assemble<X86Encoder<Xbyak::Zmm>>(graph.nodes);
  memory_ = image.memory;
  entry_ = reinterpret_cast<decltype(entry_)>(memory_.get());
  constants_ = static_cast<const std::byte*>(memory_.get()) + image.code_bytes;
  scratch_size_ = image.scratch_size;
  if (entry_ != nullptr && !agrees_with_graph(*this, graph.nodes, isa == Isa::avx2 ? 4 : 8))
    *this = {};
}

}  // namespace kindling
#else
kindling::Routine::Routine(Graph&& /*graph*/, Isa /*isa*/) {}
#endif
