// The interpreter's statements and its flow of control.
#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "formats/kpp/fortran/interpreter.hpp"
#include "formats/kpp/syntax.hpp"
#include "text/limits.hpp"

namespace kindling::kpp::fortran {
namespace {

using Action = Statement::Kind;

// The MCM's routines only define the names that its rates leave open.
constexpr std::string_view harmless_subroutines = "MCM_CONSTANTS DEFINE_CONSTANTS_MCM";

}  // namespace

Interpreter::Descent::Descent(Interpreter& interpreter)
    : self_(interpreter),
      where_(self_.arithmetic_.where),
      frames_(self_.frames_.size()),
      regions_(self_.regions_.size()),
      mark_(self_.memory_.mark()) {
  self_.arithmetic_.spend(1);
  if (self_.depth_ == limits::fortran_depth) {
    throw Unsupported(fmt::format("calls, blocks and brackets are nested past the limit of {}",
                                  limits::fortran_depth));
  }
  ++self_.depth_;
}

Interpreter::Descent::~Descent() {
  --self_.depth_;
  self_.arithmetic_.where = where_;
  self_.regions_.resize(regions_);
  if (self_.frames_.size() == frames_) return;
  self_.memory_.forget(mark_, frames_ + 1);
  self_.frames_.resize(frames_);
}

Interpreter::Interpreter(const Program& program, Scopes& scopes, Memory& memory,
                         Arithmetic& arithmetic, Surroundings surroundings)
    : program_(program),
      scopes_(scopes),
      memory_(memory),
      arithmetic_(arithmetic),
      surroundings_(std::move(surroundings)),
      path_(arithmetic.truth(true)) {
  memory_.create(nowhere_);
}

void Interpreter::run(const Unit& unit) {
  const Descent descent(*this);
  frames_.push_back({&unit});
  enclose(Action::leave, "", [&] { execute(unit.body); });
}

void Interpreter::execute(const Block& block) {
  for (const Statement& statement : block) {
    if (is_reached()) execute(statement);
  }
}

void Interpreter::execute(const Statement& statement) {
  const Descent descent(*this);
  arithmetic_.where = statement.where;
  switch (statement.kind) {
    case Action::assignment: return assign(statement.parts[0], statement.parts[1]);
    case Action::call: return call_subroutine(statement.parts[0]);
    case Action::choice: return choose(statement, 0);
    case Action::loop: return enclose(Action::exit, statement.text, [&] { loop(statement); });
    case Action::exit:
    case Action::cycle:
    case Action::leave: return jump(statement);
    case Action::unsure: return run_unsurely(statement.text, [&] { execute(statement.blocks[0]); });
    case Action::unknown:
      for (const Expression& name : statement.parts) spoil(name, statement.text);
  }
}

void Interpreter::assign(const Expression& target, const Expression& source) {
  Place place;
  try {
    if (target.kind == Expression::Kind::call && !variable(target.name).is_declared)
      variable(target.name).is_array = true;
    place = locate(target);
  } catch (const Fault& fault) {
    return spoil(target, fault.what());
  }
  target_ = place.is_array ? nullptr : place.slots.front();
  try {
    if (!place.variable->members.empty() && source.kind == Expression::Kind::list)
      throw Unsupported("it relies on the order that KPP gives the species");
    write(place, evaluate(source));
  } catch (const Fault& fault) {
    const Value unknown{{arithmetic_.unknown(fault.what())}};
    place.variable->type <= Type::any ? write(place, unknown) : spoil(target, fault.what());
  }
  target_ = nullptr;
}

void Interpreter::choose(const Statement& choice, std::size_t first) {
  Scalar condition = arithmetic_.truth(true);
  for (; first < choice.parts.size(); ++first) {
    condition = scalar_or_unknown(choice.parts[first]);
    if (arithmetic_.value_of(condition) != 0.0) break;
  }
  if (first == choice.blocks.size()) return;
  if (arithmetic_.value_of(condition)) return execute(choice.blocks[first]);

  const Descent descent(*this);
  const Scalar before = path_;
  const std::size_t mark = memory_.mark();
  const Scalar into_first = path_ = arithmetic_.both(before, condition);
  execute(choice.blocks[first]);
  const Scalar after_first = path_;
  const bool first_goes_on = is_reached();
  const Memory::Changes if_true = memory_.take_back(mark);
  const Scalar into_rest = path_ = arithmetic_.both(before, arithmetic_.negation(condition));
  if (first + 1 < choice.blocks.size()) choose(choice, first + 1);
  if (first_goes_on) {
    const Memory::Changes if_false = memory_.take_back(mark);
    memory_.apply(is_reached() ? memory_.merge(condition, if_true, if_false) : if_true);
  }
  const bool has_jumped = after_first != into_first || path_ != into_rest;
  path_ = has_jumped ? arithmetic_.either(after_first, path_) : before;
}

void Interpreter::loop(const Statement& loop) {
  const auto body = [&] { enclose(Action::cycle, loop.text, [&] { execute(loop.blocks[0]); }); };
  const std::string cause = "it is set in a loop whose length is not known";
  if (loop.parts.size() > 1) {
    try {
      return count(loop);
    } catch (const Fault&) {
      spoil(loop.parts[0], cause);
      return run_unsurely(cause, body);
    }
  }
  for (const Scalar start = path_; is_reached(); body()) {
    arithmetic_.spend(limits::fortran_work_of_a_turn);
    const auto goes_on = loop.parts.empty()
                             ? std::optional(1.0)
                             : arithmetic_.value_of(scalar_or_unknown(loop.parts[0]));
    if (goes_on == 0.0) return;
    if (!goes_on || path_ != start) return run_unsurely(cause, body);
  }
}

// A loop over all species means the same in any order of theirs.
void Interpreter::count(const Statement& loop) {
  const long first = whole_number(loop.parts[1]);
  const long last = whole_number(loop.parts[2]);
  const long step = whole_number(loop.parts[3]);
  const Place counter = locate(loop.parts[0]);
  if (step == 0 || counter.is_array) throw Unsupported("the loop cannot be counted");
  const bool is_over_species =
      first == 1 && step == 1 && is_among(loop.parts[2].name, "NVAR NSPEC");
  for (long i = first; is_reached(); i += step) {
    arithmetic_.spend(limits::fortran_work_of_a_turn);
    const Node number = arithmetic_.constant(static_cast<double>(i)).node;
    memory_.write(*counter.slots[0], {number, Type::integer, is_over_species});
    if (step > 0 ? i > last : i < last) return;
    enclose(Action::cycle, loop.text, [&] { execute(loop.blocks[0]); });
  }
}

void Interpreter::jump(const Statement& statement) {
  for (std::size_t k = regions_.size(); k-- > 0;) {
    Region& region = regions_[k];
    if (region.jump == statement.kind &&
        (statement.text.empty() || statement.text == region.name)) {
      const bool is_sure = k >= sure_regions_;
      region.exits.emplace_back(is_sure ? path_ : arithmetic_.unknown("a jump may pass over it"),
                                memory_.changes_since(region.mark));
      if (is_sure) path_ = arithmetic_.truth(false);
      return;
    }
    if (region.jump == Action::leave) break;
  }
  throw Unsupported(statement.where, "this EXIT or CYCLE is in no such loop");
}

// After the body, a variable has its value from the first jump whose condition holds.
void Interpreter::enclose(Action jump, const std::string& name, const std::function<void()>& body) {
  const std::size_t mark = memory_.mark();
  const Scalar before = path_;
  const auto exits_so_far = [&] {
    std::size_t count = 0;
    for (const Region& region : regions_) count += region.exits.size();
    return count;
  };
  const std::size_t outer_exits = exits_so_far();
  regions_.push_back({jump, name, mark});
  body();
  const auto exits = std::move(regions_.back().exits);
  regions_.pop_back();
  if (exits.empty()) return;
  Memory::Changes changes = memory_.take_back(mark);
  for (std::size_t k = exits.size(); k-- > 0;) {
    const auto& [path, made] = exits[k];
    changes = is_reached() ? memory_.merge(path, made, changes) : made;
    path_ = arithmetic_.either(path, path_);
  }
  memory_.apply(changes);
  if (exits_so_far() == outer_exits) path_ = before;
}

// All that the body sets becomes unknown. That may open other branches, so it runs again.
void Interpreter::run_unsurely(const std::string& cause, const std::function<void()>& body) {
  const std::size_t outer = std::exchange(sure_regions_, regions_.size());
  const Scalar unknown = arithmetic_.unknown(cause);
  for (bool has_spread = true; has_spread;) {
    const std::size_t mark = memory_.mark();
    body();
    has_spread = false;
    for (const auto& [serial, change] : memory_.take_back(mark)) {
      has_spread |= change.first->content.value != unknown;
      memory_.write(*change.first, unknown);
    }
  }
  sure_regions_ = outer;
}

void Interpreter::call_subroutine(const Expression& call) {
  const std::string name = to_upper(call.name);
  const auto procedure = scopes_.find_procedure(*frames_.back().unit, name);
  if (!procedure && name == "UPDATE_SUN") return;
  if (!procedure) {
    const bool is_include = call.name.starts_with(absent_include);
    const std::string what = is_include ? call.name : "CALL " + call.name;
    arithmetic_.warn(fmt::format("{} is not followed; supply what it sets, or give its source {}",
                                 what, is_include ? "beside this file" : "with --constants"));
    if (!is_among(name, harmless_subroutines))
      spoil_what_a_call_may_set(call, what + " may set it");
    return;
  }
  try {
    this->call(*procedure, call);
  } catch (const Fault& fault) {
    spoil_what_a_call_may_set(call, fault.what());
  }
}

void Interpreter::spoil(const Expression& reference, const std::string& cause) {
  if (reference.name.empty()) return;
  const Scalar unknown = arithmetic_.unknown(cause);
  const Place* passed = argument(reference.name);
  if (passed != nullptr && !passed->is_array) return memory_.write(*passed->slots[0], unknown);
  Variable& spoilt = variable(reference.name);
  if (!spoilt.is_constant) memory_.fill(spoilt, unknown);
  for (Variable* component : spoilt.components) memory_.fill(*component, unknown);
}

// A sum of concentrations is spared, since nobody could supply it as it follows the state. What a
// function calls is taken to change only its arguments.
void Interpreter::spoil_what_a_call_may_set(const Expression& call, const std::string& cause) {
  const Scalar unknown = arithmetic_.unknown(cause);
  const auto spoil_slot = [&](Slot& slot) {
    const Variable& owner = *slot.variable;
    const auto& value = slot.content.value;
    if (!value || owner.is_constant || owner.is_spared) return;
    const Operation operation = arithmetic_.graph.formulas().nodes[value->node].operation;
    if (operation != Operation::concentration_sum) memory_.write(slot, unknown);
  };
  const auto spoil_all = [&](Variable& spoilt) {
    arithmetic_.spend(spoilt.elements.size() + 1);
    spoil_slot(spoilt.whole);
    for (auto& [key, slot] : spoilt.elements) spoil_slot(slot);
  };
  for (const Expression& actual : call.operands) {
    if (actual.name.empty()) continue;
    const Place* passed = argument(actual.name);
    passed && !passed->is_array ? spoil_slot(*passed->slots[0]) : spoil_all(variable(actual.name));
  }
  const auto is_function = [](const Frame& frame) {
    return frame.unit->kind == Unit::Kind::function;
  };
  if (std::ranges::none_of(frames_, is_function)) std::ranges::for_each(lasting_, spoil_all);
}

}  // namespace kindling::kpp::fortran
