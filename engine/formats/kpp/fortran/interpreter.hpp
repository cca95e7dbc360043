// Runs a model's Fortran once, when it is loaded, on formulas in place of numbers. Where a
// condition depends on the cell, both branches run and their results are merged.
#pragma once

#include <deque>
#include <functional>
#include <map>
#include <string>
#include <vector>

#include "formats/kpp/fortran/memory.hpp"
#include "formats/kpp/fortran/scopes.hpp"

namespace kindling::kpp::fortran {

// The expression calls a function whose source is not given.
class UnknownFunction : public Unsupported {
 public:
  explicit UnknownFunction(std::string_view name);
};

struct Value {
  std::vector<Scalar> items;
  bool is_array = false;
};

// What the Fortran that KPP generates would add to the model's own.
struct Surroundings {
  std::function<std::optional<Scalar>(const std::string& name)> constant;  // such as ind_O3
  std::vector<std::string> species_indices;  // their names, by their value less one
};

class Interpreter {
 public:
  Interpreter(const Program& program, Scopes& scopes, Memory& memory, Arithmetic& arithmetic,
              Surroundings surroundings);

  // For units that are no procedure:
  void run(const Unit& unit);
  // Throws a Fault where the expression itself is at fault.
  Scalar evaluate(const Expression& expression, const Unit& unit);
  Variable& variable(const Unit& unit, const std::string& name);

  // Those that outlive a call, in the order of their first use.
  [[nodiscard]] std::deque<Variable>& lasting_variables() { return lasting_; }

  // What evaluate() has met. The caller clears it.
  std::vector<Node> names_read;

 private:
  // What a reference names. An array whose bounds are not known has no list of slots.
  struct Place {
    Variable* variable = nullptr;
    std::vector<Slot*> slots;
    bool is_array = false;
    bool is_whole = false;
  };
  struct Frame {
    const Unit* unit = nullptr;
    std::map<std::string, Variable> locals;
    std::map<std::string, Place> arguments;
    std::vector<std::pair<Place, Variable*>> copied_arrays;
  };
  struct Actual {
    Entity dummy;
    Place place;                 // if it is a variable
    std::optional<Value> value;  // unless it is passed by reference
  };
  // What RETURN, EXIT or CYCLE leaves.
  struct Region {
    Statement::Kind jump = Statement::Kind::leave;
    std::string name;
    std::size_t mark = 0;
    std::vector<std::pair<Scalar, Memory::Changes>> exits;  // each with its condition
  };
  // Counts a level of recursion, and restores what an inner statement changes.
  class Descent {
   public:
    explicit Descent(Interpreter& interpreter);
    ~Descent();
    Descent(const Descent&) = delete;
    Descent& operator=(const Descent&) = delete;

   private:
    Interpreter& self_;
    Location where_;
    std::size_t frames_;
    std::size_t regions_;
    std::size_t mark_;
  };

  // execution.cpp:
  void execute(const Block& block);
  void execute(const Statement& statement);
  void assign(const Expression& target, const Expression& source);
  void choose(const Statement& choice, std::size_t first);
  void loop(const Statement& loop);
  void count(const Statement& loop);
  void jump(const Statement& statement);
  void enclose(Statement::Kind jump, const std::string& name, const std::function<void()>& body);
  void run_unsurely(const std::string& cause, const std::function<void()>& body);
  void call_subroutine(const Expression& call);
  void spoil(const Expression& reference, const std::string& cause);
  void spoil_what_a_call_may_set(const Expression& call, const std::string& cause);
  [[nodiscard]] bool is_reached() const { return arithmetic_.value_of(path_) != 0.0; }

  // evaluation.cpp:
  Value evaluate(const Expression& expression);
  Scalar scalar(const Expression& expression);
  Scalar scalar_or_unknown(const Expression& expression);
  long whole_number(const Expression& expression);
  Value operate(const Expression& expression);
  Value evaluate_call(const Expression& call);
  std::optional<Value> intrinsic(const std::string& name, const Expression& call);

  // references.cpp:
  Variable& variable(const std::string& name);
  void create(Variable& created, const Entity& entity, const std::string& name);
  void initialise(Variable& created, const Expression& initial);
  const Place* argument(const std::string& name);
  [[nodiscard]] bool is_absent(const Expression& expression);
  [[nodiscard]] bool is_reference(const Expression& expression);
  static Place whole_of(Variable& whole);
  Place locate(const Expression& reference);
  Place section(Variable& array, const Expression& range);
  Slot& element(Variable& array, const Expression& reference);
  std::vector<Slot*> slots_between(Variable& array, long first, long last, long step);
  std::vector<Slot*> slots_of(const Place& place);
  Value read(const Place& place);
  void write(const Place& place, const Value& value);

  // calls.cpp:
  Value call(const Entity& procedure, const Expression& call);
  Value call(const Unit& unit, const Expression& call);
  [[nodiscard]] bool accepts(const Unit& unit, const Expression& call);
  Actual actual_for(const Entity& dummy, const Expression& expression);
  void bind(const Actual& actual);
  void copy_back(const Place& place, Variable& copy);

  const Program& program_;
  Scopes& scopes_;
  Memory& memory_;
  Arithmetic& arithmetic_;
  Surroundings surroundings_;
  std::deque<Variable> lasting_;
  std::map<Entity, Variable*> lasting_by_name_;
  Variable nowhere_;  // the concentration of a species that is in no equation
  std::deque<Frame> frames_;
  std::vector<Region> regions_;
  std::size_t sure_regions_ = 0;  // the first that was opened within the present unsure block
  Scalar path_;                   // the condition under which this statement is reached
  const Slot* target_ = nullptr;  // of the assignment at hand
  std::size_t depth_ = 0;
};

}  // namespace kindling::kpp::fortran
