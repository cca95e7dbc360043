// Counts allocations by replacing operator new, so it is a program of its own.
#include <atomic>
#include <cstdlib>
#include <new>

#include "solver/fixtures.hpp"

namespace {

std::atomic<std::size_t> allocations = 0;

void* allocate(std::size_t size, std::size_t alignment) {
  ++allocations;
  void* memory = std::aligned_alloc(alignment, (size / alignment + 1) * alignment);
  return memory != nullptr ? memory : throw std::bad_alloc();
}

}  // namespace

void* operator new(std::size_t size) { return allocate(size, alignof(std::max_align_t)); }
void* operator new(std::size_t size, std::align_val_t alignment) {
  return allocate(size, static_cast<std::size_t>(alignment));
}
void* operator new(std::size_t size, const std::nothrow_t&) noexcept { return operator new(size); }
[[gnu::noinline]] void operator delete(void* memory) noexcept { std::free(memory); }
void operator delete(void* memory, std::size_t) noexcept { operator delete(memory); }
void operator delete(void* memory, std::align_val_t) noexcept { operator delete(memory); }
void operator delete(void* memory, std::size_t, std::align_val_t) noexcept {
  operator delete(memory);
}

namespace kindling::test {

TEST_CASE("after the first call, a call allocates nothing") {
  for (const Options& options : {Options{.threads = 1}, Options{.threads = 2, .conserve = true}}) {
    GasCells own = hydrogen().cells;
    std::vector<std::int32_t> costs(own.count());
    Cells cells = own.view();
    cells.expected_cost = {costs.data()};
    cells.cost = {costs.data()};
    const std::size_t at_first = allocations;
    Solver solver(hydrogen().mechanism, options);
    solver.advance(cells, dt_s);
    const std::size_t after_one = allocations;
    const Statistics statistics = solver.advance(cells, dt_s);
    const std::size_t after_two = allocations;
    CHECK(after_one > at_first);
    CHECK(after_two == after_one);
    CHECK(statistics.steps > 0);
  }
}

}  // namespace kindling::test
