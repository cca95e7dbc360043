#include "formats/kpp/fortran/memory.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "text/strings.hpp"

namespace kindling::kpp::fortran {
namespace {

constexpr std::size_t work_of_a_slot = 20;  // so that the limit on work bounds the memory too
constexpr std::size_t most_spellings = 8;

bool is_numbered(const std::string& key) { return is_digit(key.front()) || key.front() == '-'; }

}  // namespace

std::string name_of(const Slot& slot, std::size_t spelling) {
  if (slot.subscripts.empty()) return slot.variable->spelling;
  return fmt::format("{}({})", slot.variable->spelling, slot.subscripts[spelling]);
}

Slot& Memory::element(Variable& array, const std::string& key, const std::string& spelling) {
  if (!array.elements.contains(key)) {
    arithmetic_.spend(work_of_a_slot);
    array.elements[key] = {&array, ++serials_};
  }
  Slot& slot = array.elements[key];
  for (const std::string& name : {spelling, key}) {
    const auto is_it = [&](const std::string& known) { return equals_ignoring_case(known, name); };
    if (slot.subscripts.size() < most_spellings && std::ranges::none_of(slot.subscripts, is_it))
      slot.subscripts.push_back(name);
  }
  return slot;
}

Content Memory::resolve(Slot& slot, const Changes& changes) {
  Variable& variable = *slot.variable;
  if (variable.is_unknown)
    return {arithmetic_.unknown(variable.spelling + " is not followed"), call};
  for (const Slot* holder : {&slot, &variable.whole}) {
    const auto changed = changes.find(holder->serial);
    const Content& content = changed != changes.end() ? changed->second.second : holder->content;
    if (content.value) return content;
  }
  if (variable.life != Variable::Life::named || (variable.is_array && &slot == &variable.whole))
    return {arithmetic_.unknown(name_of(slot) + " is used before it is set"), call};
  if (!slot.input) slot.input = arithmetic_.graph.parameter({});
  return {Scalar{*slot.input, variable.type}};
}

// Whole numbers and logicals that are known stay constants, since loops and subscripts need them.
Scalar Memory::version(Slot& slot, Scalar value) {
  const bool is_fixed = value.type != Type::real && arithmetic_.value_of(value);
  if (slot.variable->life != Variable::Life::named || is_fixed || value.node == slot.input)
    return value;
  const auto [found, is_new] = slot.versions.try_emplace(value.node);
  if (is_new) found->second = arithmetic_.graph.parameter({.definition = value.node});
  return {found->second, value.type};
}

// J(4) may or may not be J(J_NO2), as long as J_NO2 has no value. Numbers sort before names.
Scalar Memory::read(Slot& slot) {
  auto& elements = slot.variable->elements;
  if (!slot.subscripts.empty() && slot.variable->members.empty() &&
      is_numbered(elements.begin()->first) != is_numbered(elements.rbegin()->first)) {
    arithmetic_.spend(elements.size());
    const bool has_number = std::ranges::any_of(slot.subscripts, is_numbered);
    for (const auto& [key, other] : elements) {
      if (is_numbered(key) == has_number || !other.content.value) continue;
      return version(slot, arithmetic_.unknown(fmt::format("{} may be the same element as {}",
                                                           name_of(slot), name_of(other))));
    }
  }
  return version(slot, value(slot));
}

void Memory::change(Slot& slot, const Content& content) {
  arithmetic_.spend(1);
  journal_.emplace_back(&slot, std::exchange(slot.content, content));
}

void Memory::fill(Variable& array, Scalar value) {
  for (Slot* member : array.members) write(*member, value);
  if (!array.members.empty()) return;
  for (auto& [key, element] : array.elements) change(element, {});
  write(array.whole, value);
}

Memory::Changes Memory::changes_since(std::size_t mark) {
  arithmetic_.spend(journal_.size() - mark);
  Changes changes;
  for (const auto& [slot, replaced] : std::span(journal_).subspan(mark))
    changes[slot->serial] = {slot, slot->content};
  return changes;
}

Memory::Changes Memory::take_back(std::size_t mark) {
  Changes changes = changes_since(mark);
  for (; journal_.size() > mark; journal_.pop_back())
    journal_.back().first->content = journal_.back().second;
  return changes;
}

// A formula has no memory. So a value from an earlier call is unknown where the condition that
// would replace it may have held in between.
Memory::Changes Memory::merge(Scalar condition, const Changes& if_true, const Changes& if_false) {
  arithmetic_.spend(if_true.size() + if_false.size());
  Changes merged = if_true;
  merged.insert(if_false.begin(), if_false.end());
  for (auto& [serial, change] : merged) {
    const auto side = [&, slot = change.first](const Changes& changes) {
      const Content content = resolve(*slot, changes);
      if (content.call == call || !arithmetic_.varies(condition.node)) return content;
      return Content{arithmetic_.unknown("it keeps its value from one time to the next"), call};
    };
    const Content first = side(if_true);
    const Content second = side(if_false);
    change.second = {arithmetic_.choose(condition, *first.value, *second.value),
                     std::min(first.call, second.call)};
  }
  return merged;
}

void Memory::apply(const Changes& changes) {
  for (const auto& [serial, changed] : changes) change(*changed.first, changed.second);
}

void Memory::forget(std::size_t mark, std::size_t frame) {
  const auto is_gone = [&](const auto& entry) { return entry.first->variable->frame >= frame; };
  const auto first = journal_.begin() + static_cast<std::ptrdiff_t>(mark);
  journal_.erase(std::remove_if(first, journal_.end(), is_gone), journal_.end());
}

}  // namespace kindling::kpp::fortran
