#include "codegen/routine.hpp"

#ifdef KINDLING_HAS_AVX
#include <fcntl.h>
#include <fmt/format.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cstdlib>

#include "codegen/schedule.hpp"
#include "codegen/trial.hpp"
#include "codegen/x86_encoder.hpp"

namespace kindling {
namespace {

constexpr std::size_t most_bytes_per_instruction = 40;  // with the moving of its base
constexpr std::size_t cache_line_bytes = 64;

struct Image {
  std::shared_ptr<void> memory;
  std::size_t code_bytes = 0;  // the constants follow
  std::size_t scratch_size = 0;
};

// The pages are written first, and only then become executable and no longer writable.
Image assemble(std::vector<Node>& nodes, Format format) {
  const Program program =
      allocate_registers(nodes, schedule(nodes, format.registers()), format.registers());
  // Pages that are never touched cost nothing.
  const std::size_t size = 4096 + program.instructions.size() * most_bytes_per_instruction +
                           program.constants.size() * format.bytes();
  void* const pages = mmap(nullptr, size, PROT_READ | PROT_WRITE,
                           MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (pages == MAP_FAILED) throw RoutineFailure();
  Image image{std::shared_ptr<void>(pages, [size](void* mapped) { munmap(mapped, size); })};

  const X86Encoder encoder({static_cast<std::byte*>(pages), size}, program, format);
  image.code_bytes = (encoder.getSize() / cache_line_bytes + 1) * cache_line_bytes;
  image.scratch_size = program.scratch_size;
  encoder.write_constants(static_cast<std::byte*>(pages) + image.code_bytes, program.constants);
  if (mprotect(pages, size, PROT_READ | PROT_EXEC) != 0) throw RoutineFailure();
  return image;
}

// Linux perf looks in this file for the code that has no symbols.
void name_for_perf(const Image& image, std::string_view name, Format format) {
  const int file = open(fmt::format("/tmp/perf-{}.map", getpid()).c_str(),
                        O_WRONLY | O_CREAT | O_APPEND | O_NOFOLLOW | O_CLOEXEC, S_IRUSR | S_IWUSR);
  if (file < 0) return;
  const std::string line =
      fmt::format("{:x} {:x} kindling::generated::{}<{}>\n",
                  reinterpret_cast<std::uintptr_t>(image.memory.get()), image.code_bytes, name,
                  format.kind.is_float ? "float" : "double");
  [[maybe_unused]] const auto written = write(file, line.data(), line.size());
  close(file);
}

}  // namespace

Routine::Routine(Graph&& graph, Format format, std::string_view name) {
  if (format.isa != Isa::avx2 && format.isa != Isa::avx512) return;
  std::vector<Node> fused = graph.nodes;
  const Image image = assemble(fused, format);
  memory_ = image.memory;
  entry_ = reinterpret_cast<decltype(entry_)>(memory_.get());
  constants_ = static_cast<const std::byte*>(memory_.get()) + image.code_bytes;
  scratch_size_ = image.scratch_size;
  if (!passes_trial(*this, graph.nodes, fused, format)) throw RoutineFailure();
  if (std::getenv("KINDLING_PERF_MAP") != nullptr) name_for_perf(image, name, format);
}

}  // namespace kindling
#else
kindling::Routine::Routine(Graph&& /*graph*/, Format /*format*/, std::string_view /*name*/) {}
#endif
