// The interpreter's variables: how they come to be, and what a reference to one names.
#include <fmt/format.h>

#include <algorithm>
#include <span>
#include <utility>

#include "formats/kpp/fortran/interpreter.hpp"
#include "formats/kpp/syntax.hpp"

namespace kindling::kpp::fortran {
namespace {

// The Met of Met%RH
std::string base_of(const std::string& name) { return to_upper(name.substr(0, name.find('%'))); }

}  // namespace

Variable& Interpreter::variable(const Unit& unit, const std::string& name) {
  const Descent descent(*this);
  frames_.push_back({&unit});
  return variable(name);
}

Variable& Interpreter::variable(const std::string& name) {
  if (const Place* passed = argument(name)) return *passed->variable;
  const Entity& entity = scopes_.find(*frames_.back().unit, base_of(name));
  const std::string key = entity.name + to_upper(name.substr(base_of(name).size()));
  const Declaration* declaration = entity.declaration();
  const bool is_saved = entity.unit->saves_all || (declaration && declaration->is_saved);
  for (std::size_t k = frames_.size(); k > 0 && entity.unit->is_procedure() && !is_saved; --k) {
    if (frames_[k - 1].unit != entity.unit) continue;
    const auto [found, is_new] = frames_[k - 1].locals.try_emplace(key, Variable{.frame = k});
    if (is_new) create(found->second, entity, name);
    return found->second;
  }
  Variable*& lasting = lasting_by_name_[{entity.unit, key}];
  if (lasting != nullptr) return *lasting;
  using enum Variable::Life;
  const bool is_hidden = entity.unit->is_procedure();
  lasting =
      &lasting_.emplace_back(Variable{.life = is_hidden ? saved : named, .owner = entity.unit});
  const Descent descent(*this);
  if (!is_hidden) frames_.push_back({entity.unit});
  create(*lasting, entity, name);
  return *lasting;
}

void Interpreter::create(Variable& created, const Entity& entity, const std::string& name) {
  memory_.create(created);
  const Declaration* declaration = entity.declaration();
  created.spelling = declaration ? declaration->spelling : name;
  if (!declaration && base_of(name) != entity.name) created.spelling = entity.name;
  created.type = entity.type();
  if (const std::size_t last = name.rfind('%'); last != npos) {
    const auto component = program_.components.find(to_upper(name.substr(last + 1)));
    declaration = component != program_.components.end() ? &component->second : nullptr;
    created.spelling = name;
    created.type = declaration ? declaration->type.value_or(Type::real) : Type::real;
    variable(name.substr(0, name.find('%'))).components.push_back(&created);
  }
  if (declaration == nullptr) return;
  created.is_declared = true;
  created.is_constant = declaration->is_constant;
  created.is_unknown =
      declaration->is_unknown || (declaration->is_common && entity.unit->kind != Unit::Kind::block);
  created.is_array = declaration->shape.has_value();
  const Descent descent(*this);
  if (declaration->where.file != nullptr) arithmetic_.where = declaration->where;
  try {
    if (created.is_array && declaration->shape->size() == 1) {
      const Expression& extent = declaration->shape->front();
      const bool is_range = extent.kind == Expression::Kind::range;
      if (is_range && extent.operands[0].kind != Expression::Kind::absent) {
        const bool is_unknown = std::exchange(created.is_unknown, true);  // if this throws
        created.first = whole_number(extent.operands[0]);
        created.is_unknown = is_unknown;
      }
      created.last = whole_number(is_range ? extent.operands[1] : extent);
    }
  } catch (const Fault&) {
    created.last.reset();
  }
  if (declaration->initial) initialise(created, *declaration->initial);
}

// The initial value is there from the start, whichever branch is the first to use it.
void Interpreter::initialise(Variable& created, const Expression& initial) {
  const std::size_t mark = memory_.mark();
  const int call = std::exchange(memory_.call, 0);
  try {
    if (created.spelling.find('%') != npos)
      throw Unsupported("a component's default is not followed");
    const Value value = evaluate(initial);
    // An array of zeros that no statement sets is the host's to fill, as photolysis rates are.
    const auto sets_it = [&](const Unit& unit) {
      return unit.assigned.contains(to_upper(created.spelling));
    };
    const auto is_zero = [&](Scalar item) {
      return item.type != Type::logical && arithmetic_.value_of(item) == 0.0;
    };
    if (!created.is_array || created.is_constant || created.life != Variable::Life::named ||
        !std::ranges::all_of(value.items, is_zero) || std::ranges::any_of(program_.units, sets_it))
      write(whole_of(created), value);
  } catch (const Fault& fault) {
    memory_.fill(created, arithmetic_.unknown(fault.what()));
  }
  memory_.call = call;
  memory_.forget(mark, 0);
}

const Interpreter::Place* Interpreter::argument(const std::string& name) {
  const Entity& entity = scopes_.find(*frames_.back().unit, base_of(name));
  const auto is_own = [&](const Frame& frame) { return frame.unit == entity.unit; };
  const auto frame = std::find_if(frames_.rbegin(), frames_.rend(), is_own);
  if (frame == frames_.rend()) return nullptr;
  const auto found = frame->arguments.find(to_upper(name));
  return found == frame->arguments.end() ? nullptr : &found->second;
}

// An optional argument that the caller has left out.
bool Interpreter::is_absent(const Expression& expression) {
  return expression.kind == Expression::Kind::name &&
         scopes_.find(*frames_.back().unit, base_of(expression.name)).is_dummy() &&
         argument(expression.name) == nullptr;
}

bool Interpreter::is_reference(const Expression& expression) {
  const bool is_call = expression.kind == Expression::Kind::call;
  if (!is_call && expression.kind != Expression::Kind::name) return false;
  const std::string name = to_upper(expression.name);
  const Entity& entity = scopes_.find(*frames_.back().unit, base_of(name));
  if (entity.is_procedure()) return !is_call;
  if (is_call) return variable(expression.name).is_array;
  return entity.declaration() || entity.unit->is_procedure() || !surroundings_.constant(name);
}

Interpreter::Place Interpreter::whole_of(Variable& whole) {
  if (!whole.is_array) return {&whole, {&whole.whole}};
  return {&whole, whole.members, true, true};
}

Interpreter::Place Interpreter::locate(const Expression& reference) {
  if (reference.name.empty()) throw Fault("a variable is needed here");
  const Place* passed = argument(reference.name);
  Variable& found = variable(reference.name);
  if (reference.kind == Expression::Kind::name) return passed ? *passed : whole_of(found);
  if (reference.operands.empty() ||
      (passed ? !passed->is_array : found.is_declared && !found.is_array))
    throw Unsupported(reference.name + " is no array");
  found.is_array = true;
  if (reference.operands.size() == 1 && reference.operands[0].kind == Expression::Kind::range)
    return section(found, reference.operands[0]);
  Slot& slot = element(found, reference);
  return {slot.variable, {&slot}};
}

Interpreter::Place Interpreter::section(Variable& array, const Expression& range) {
  const auto bound = [&](std::size_t k, std::optional<long> otherwise) {
    const bool is_given =
        k < range.operands.size() && range.operands[k].kind != Expression::Kind::absent;
    return is_given ? whole_number(range.operands[k]) : otherwise;
  };
  const long first = *bound(0, array.first);
  const std::optional<long> last = bound(1, array.last);
  const long step = *bound(2, 1);
  if (first == array.first && last == array.last && step == 1) return whole_of(array);
  if (!array.members.empty() && first == 1 && step == 1 && is_among(range.operands[1].name, "NVAR"))
    return whole_of(variable("VAR"));
  if (!last || step <= 0 || !array.members.empty())
    throw Unsupported(fmt::format("this section of {} is not followed", array.spelling));
  return {&array, slots_between(array, first, *last, step), true};
}

std::vector<Slot*> Interpreter::slots_between(Variable& array, long first, long last, long step) {
  std::vector<Slot*> slots;
  for (long i = first; i <= last; i += step)
    slots.push_back(&memory_.element(array, std::to_string(i), std::to_string(i)));
  return slots;
}

Slot& Interpreter::element(Variable& array, const Expression& reference) {
  const Expression& first = reference.operands[0];
  const bool is_single = reference.operands.size() == 1;
  if (is_single && first.kind == Expression::Kind::name && is_reference(first)) {
    const Place index = locate(first);
    const bool has_no_value = !index.is_array && index.variable->life == Variable::Life::named &&
                              !index.slots[0]->content.value && index.slots[0]->subscripts.empty();
    if (has_no_value && array.members.empty() && !array.whole.content.value)
      return memory_.element(array, to_upper(first.name), first.name);
  }
  if (const Scalar index = scalar(first); is_single && index.is_species_index) {
    const auto number = static_cast<std::size_t>(*arithmetic_.value_of(index));
    if (number == 0 && !array.members.empty()) {
      arithmetic_.warn(fmt::format("{} is in no equation, so it counts as 0", first.name));
      nowhere_.whole.content = {arithmetic_.constant(0), memory_.call};
      return nowhere_.whole;
    }
    if (number == 0 || number > surroundings_.species_indices.size())
      throw Unsupported(first.name + " is no species of an equation");
    const std::string& name = surroundings_.species_indices[number - 1];
    return memory_.element(array.members.empty() ? array : *array.members[0]->variable,
                           to_upper(name), name);
  }
  if (!array.members.empty())
    throw Unsupported("it relies on the order that KPP gives the species");
  const long number = whole_number(first);
  if (array.last && (number < array.first || number > *array.last)) {
    throw Fault(fmt::format("{}({}): the elements are numbered from {} to {}", array.spelling,
                            number, array.first, *array.last));
  }
  std::string key = std::to_string(number);
  for (const Expression& next : std::span(reference.operands).subspan(1))
    key += fmt::format(",{}", whole_number(next));
  return memory_.element(
      array, key,
      is_single && first.kind == Expression::Kind::name && variable(first.name).is_constant
          ? first.name
          : key);
}

std::vector<Slot*> Interpreter::slots_of(const Place& place) {
  Variable& array = *place.variable;
  if (!place.is_whole || !place.slots.empty()) return place.slots;
  if (!array.last) throw Unsupported(fmt::format("the size of {} is not known", array.spelling));
  return slots_between(array, array.first, *array.last, 1);
}

// A value that its own assignment replaces needs no name. So RO2 = RO2 + C(ind_X) stays one sum.
Value Interpreter::read(const Place& place) {
  Value value{{}, place.is_array};
  require_numeric(place.variable->type);
  for (Slot* slot : slots_of(place)) {
    arithmetic_.spend(1);
    value.items.push_back(slot == target_ ? memory_.value(*slot) : memory_.read(*slot));
    if (slot->variable->life == Variable::Life::named)
      names_read.push_back(value.items.back().node);
  }
  return value;
}

void Interpreter::write(const Place& place, const Value& value) {
  const auto converted = [&](std::size_t i) {
    return arithmetic_.convert(value.items[value.is_array ? i : 0], place.variable->type);
  };
  if (place.is_whole && !value.is_array) return memory_.fill(*place.variable, converted(0));
  const std::vector<Slot*> slots = slots_of(place);
  if (value.is_array && (!place.is_array || slots.size() != value.items.size()))
    throw Fault("the two sides differ in size");
  for (std::size_t i = 0; i < slots.size(); ++i) memory_.write(*slots[i], converted(i));
}

}  // namespace kindling::kpp::fortran
