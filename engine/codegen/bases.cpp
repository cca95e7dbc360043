#include "codegen/bases.hpp"

#include <algorithm>
#include <utility>

namespace kindling {
namespace {

constexpr std::size_t horizon = 64;  // in uses
// In bytes.
constexpr int saved_when_near = 3;
constexpr int cost_of_moving = 8;
constexpr int cost_of_loading = 8;

}  // namespace

Bases::Bases(const Program& program, std::size_t registers, int reach)
    : bases_(registers), reach_(reach) {
  for (const Instruction& instruction : program.instructions) {
    for (const Place& place : instruction.in) {
      if (place.address.array != Address::none) uses_.push_back(place.address);
    }
  }
}

bool Bases::is_near(const Base& base, Address address) const {
  const int distance = static_cast<int>(address.index) - base.index;
  return base.array == address.array && distance >= -reach_ && distance < reach_;
}

std::pair<int, int> Bases::best_base(std::span<const Address> coming) {
  const auto own = static_cast<int>(coming[0].index);
  std::vector<int>& wanted = wanted_;
  wanted.clear();
  for (const Address use : coming) {
    const auto index = static_cast<int>(use.index);
    if (use.array == coming[0].array && std::abs(index - own) < 2 * reach_ &&
        std::ranges::none_of(bases_, [&](const Base& base) { return is_near(base, use); }))
      wanted.push_back(index);
  }
  std::ranges::sort(wanted);
  std::pair best{0, 0};
  for (auto first = wanted.begin(); first != wanted.end() && *first <= own; ++first) {
    const auto count = std::lower_bound(first, wanted.end(), *first + 2 * reach_) - first;
    if (count > best.second) best = {*first + reach_, static_cast<int>(count)};
  }
  return best;
}

std::pair<std::size_t, int> Bases::least_missed(std::span<const Address> coming) const {
  std::pair<std::size_t, int> least{0, INT32_MAX};
  for (std::size_t reg = 0; reg < bases_.size() && least.second > 0; ++reg) {
    const Base& base = bases_[reg];
    const auto near = std::ranges::count_if(coming, [&](Address a) { return is_near(base, a); });
    const bool is_needed = base.array != coming[0].array &&
                           std::ranges::count(bases_, base.array, &Base::array) == 1 &&
                           std::ranges::find(coming, base.array, &Address::array) != coming.end();
    const int saved = saved_when_near * static_cast<int>(near) + (is_needed ? cost_of_loading : 0);
    if (saved < least.second) least = {reg, saved};
  }
  return least;
}

Bases::Choice Bases::next() {
  const auto coming = std::span(uses_).subspan(next_, std::min(horizon, uses_.size() - next_));
  const Address use = uses_[next_++];
  auto base = std::ranges::find_if(bases_, [&](const Base& b) { return is_near(b, use); });
  if (base == bases_.end()) {
    base = std::ranges::find(bases_, use.array, &Base::array);
    const auto [index, count] = best_base(coming);
    const int gain = saved_when_near * count - cost_of_moving;
    if (base == bases_.end() || gain > 0) {
      const auto [reg, loss] = least_missed(coming);
      if (base == bases_.end() || gain > loss)
        return {reg, std::exchange(bases_[reg], {use.array, gain > 0 ? index : 0})};
    }
  }
  return {static_cast<std::size_t>(base - bases_.begin()), *base};
}

}  // namespace kindling
