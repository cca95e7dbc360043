// The interpreter's calls of functions and subroutines.
#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "formats/kpp/fortran/interpreter.hpp"
#include "formats/kpp/syntax.hpp"

namespace kindling::kpp::fortran {
namespace {

// The actual for each of the unit's arguments, or null. Empty if they do not fit.
std::optional<std::vector<const Expression*>> match(const Unit& unit, const Expression& call) {
  std::vector<const Expression*> actuals(unit.arguments.size());
  for (std::size_t k = 0; k < call.operands.size(); ++k) {
    const Expression& actual = call.operands[k];
    const auto named = std::ranges::find(unit.arguments, actual.keyword);
    const std::size_t place = actual.keyword.empty() ? k : named - unit.arguments.begin();
    if (place >= actuals.size()) return std::nullopt;
    actuals[place] = &actual;
  }
  for (std::size_t k = 0; k < actuals.size(); ++k) {
    const Declaration* declaration = Entity{&unit, unit.arguments[k]}.declaration();
    if (actuals[k] == nullptr && !(declaration && declaration->is_optional)) return std::nullopt;
  }
  return actuals;
}

bool is_array(const Entity& entity) { return entity.declaration() && entity.declaration()->shape; }

}  // namespace

// Precisions are not told apart, so a generic name's versions for them have to agree.
Value Interpreter::call(const Entity& procedure, const Expression& call) {
  const auto generic = procedure.unit->generics.find(procedure.name);
  if (generic == procedure.unit->generics.end())
    return this->call(*procedure.unit->procedures.at(procedure.name), call);
  std::optional<Value> result;
  for (const std::string& name : generic->second) {
    const auto specific = scopes_.find_procedure(*procedure.unit, name);
    if (!specific || !specific->unit->procedures.contains(specific->name)) continue;
    const Unit& unit = *specific->unit->procedures.at(specific->name);
    if (!accepts(unit, call)) continue;
    const Value value = this->call(unit, call);
    if (result && (value.items != result->items || unit.kind != Unit::Kind::function))
      throw Unsupported(fmt::format("the versions of {} differ", call.name));
    result = value;
  }
  if (!result) throw UnknownFunction(call.name);
  return *result;
}

bool Interpreter::accepts(const Unit& unit, const Expression& call) {
  const auto actuals = match(unit, call);
  for (std::size_t k = 0; actuals && k < actuals->size(); ++k) {
    if ((*actuals)[k] == nullptr) continue;
    const Entity dummy{&unit, unit.arguments[k]};
    const Value value = evaluate(*(*actuals)[k]);
    if (value.is_array != is_array(dummy) || value.items.empty() ||
        value.items[0].type != dummy.type())
      return false;
  }
  return actuals.has_value();
}

Value Interpreter::call(const Unit& unit, const Expression& call) {
  if (unit.flaw)
    throw Unsupported(fmt::format("{}: {}", to_string(unit.flaw->where), unit.flaw->cause));
  const auto actuals = match(unit, call);
  if (!actuals) throw UnknownFunction(call.name);
  const bool is_formula = scopes_.is_in_library(unit);
  std::vector<Actual> given;
  for (std::size_t k = 0; k < actuals->size(); ++k) {
    if ((*actuals)[k] != nullptr && !is_absent(*(*actuals)[k]))
      given.push_back(actual_for({&unit, unit.arguments[k]}, *(*actuals)[k]));
  }
  const Descent descent(*this);
  Frame& frame = frames_.emplace_back(Frame{&unit});
  // The arrays come last, since their sizes may be other arguments.
  std::stable_partition(given.begin(), given.end(),
                        [](const Actual& actual) { return !is_array(actual.dummy); });
  for (const Actual& actual : given) bind(actual);
  if (is_formula) return evaluate(unit.body[0].parts[0]);

  const Scalar caller = std::exchange(path_, arithmetic_.truth(true));
  const std::size_t sure_regions = sure_regions_;
  try {
    enclose(Statement::Kind::leave, "", [&] { execute(unit.body); });
  } catch (const Fault&) {
    path_ = caller;
    sure_regions_ = sure_regions;
    throw;
  }
  path_ = caller;
  for (const auto& [place, copy] : frame.copied_arrays) copy_back(place, *copy);
  return unit.result.empty() ? Value{{arithmetic_.unknown(call.name + " is no function")}}
                             : read(whole_of(variable(unit.result)));
}

Interpreter::Actual Interpreter::actual_for(const Entity& dummy, const Expression& expression) {
  // The host fills such a structure, and its routines are the place to work out what follows.
  if (dummy.type() == Type::structure) throw Unsupported("its function takes a derived type");
  Actual actual{dummy};
  if (is_reference(expression)) actual.place = locate(expression);
  if (dummy.type() == Type::text) return actual;
  const Variable* owner = actual.place.variable;
  if (owner != nullptr && !owner->is_declared && owner->type == Type::real &&
      dummy.type() == Type::integer)
    throw Unsupported(fmt::format("the type of {} is not declared", owner->spelling));
  const bool is_shared =
      owner != nullptr && owner->type == dummy.type() &&
      (is_array(dummy) ? !owner->members.empty() && actual.place.is_whole : !actual.place.is_array);
  if (!is_shared) actual.value = evaluate(expression);
  return actual;
}

// A scalar is passed by reference, and so are the concentrations. Other arrays are copied.
void Interpreter::bind(const Actual& actual) {
  Frame& frame = frames_.back();
  const std::string& name = actual.dummy.name;
  if (!actual.value) {
    frame.arguments[name] =
        actual.place.variable != nullptr ? actual.place : whole_of(variable(name));
    return;
  }
  Variable& copy = variable(name);
  Value value = *actual.value;
  if (value.is_array != copy.is_array)
    throw Unsupported("an array is passed for a number, or the reverse");
  const auto size = static_cast<long>(value.items.size());
  if (copy.is_array && !copy.last && actual.dummy.declaration()->shape->size() == 1)
    copy.last = copy.first + size - 1;
  if (copy.last && *copy.last - copy.first < size)
    value.items.resize(static_cast<std::size_t>(std::max(*copy.last - copy.first + 1, 0L)));
  write(whole_of(copy), value);
  frame.arguments[name] = whole_of(copy);
  if (actual.place.variable != nullptr) frame.copied_arrays.emplace_back(actual.place, &copy);
}

void Interpreter::copy_back(const Place& place, Variable& copy) {
  const std::vector<Slot*> from = slots_of(whole_of(copy));
  const std::vector<Slot*> to = slots_of(place);
  for (std::size_t i = 0; i < std::min(from.size(), to.size()); ++i) {
    const Scalar value = arithmetic_.convert(memory_.value(*from[i]), place.variable->type);
    if (value.node != arithmetic_.convert(memory_.read(*to[i]), copy.type).node)
      memory_.write(*to[i], value);
  }
}

}  // namespace kindling::kpp::fortran
