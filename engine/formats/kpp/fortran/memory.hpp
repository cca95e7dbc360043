// The variables of the running Fortran. Writes can be taken back, so that both branches of an IF
// can run, and then be merged.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "formats/kpp/fortran/arithmetic.hpp"

namespace kindling::kpp::fortran {

struct Variable;

struct Content {
  std::optional<Scalar> value;
  int call = 0;  // the call of KPP's update of the rates that wrote it; 0 is the initialisation
};

// Holds one number.
struct Slot {
  Variable* variable = nullptr;
  std::size_t serial = 0;
  std::vector<std::string> subscripts;  // as the source spells them: J_NO2 and 4
  Content content;
  std::optional<Node> input;      // stands for the host's value, while it has none of its own
  std::map<Node, Node> versions;  // each value that was read, and the parameter that stands for it
};

struct Variable {
  enum class Life {
    local,  // to a call
    saved,
    named,  // a user may supply it
  };

  std::string spelling;
  Type type = Type::real;
  Life life = Life::local;
  std::size_t frame = 0;        // how deep the call is that a local belongs to
  const Unit* owner = nullptr;  // of one that is not local
  bool is_declared = false;
  bool is_constant = false;
  bool is_spared = false;  // by a call whose source is not given
  bool is_array = false;
  bool is_unknown = false;
  long first = 1;
  std::optional<long> last;  // if it is known, and there is one dimension
  Slot whole;  // a scalar's value, or that of the elements which have none of their own
  std::map<std::string, Slot> elements;
  std::vector<Slot*> members;  // of C, VAR and FIX, which share their slots
  std::vector<Variable*> components;
};

class Memory {
 public:
  using Changes = std::map<std::size_t, std::pair<Slot*, Content>>;  // by serial

  explicit Memory(Arithmetic& arithmetic) : arithmetic_(arithmetic) {}

  void create(Variable& variable) { variable.whole = {&variable, ++serials_}; }
  // The key of a subscript is its number, or its name in capitals if that has no value.
  Slot& element(Variable& array, const std::string& key, const std::string& spelling);

  // The value as it was computed.
  Scalar value(Slot& slot) { return *resolve(slot, {}).value; }
  // The same, but as a parameter that a user may come to supply.
  Scalar read(Slot& slot);
  Scalar version(Slot& slot, Scalar value);
  void write(Slot& slot, Scalar value) { change(slot, {value, call}); }
  void fill(Variable& array, Scalar value);

  [[nodiscard]] std::size_t mark() const { return journal_.size(); }
  [[nodiscard]] Changes changes_since(std::size_t mark);
  Changes take_back(std::size_t mark);
  // Of two sets of changes to the present state.
  Changes merge(Scalar condition, const Changes& if_true, const Changes& if_false);
  void apply(const Changes& changes);
  // Makes the writes since the mark final, for the variables from this frame on.
  void forget(std::size_t mark, std::size_t frame);

  int call = 0;

 private:
  void change(Slot& slot, const Content& content);
  Content resolve(Slot& slot, const Changes& changes);

  Arithmetic& arithmetic_;
  std::vector<std::pair<Slot*, Content>> journal_;  // what each write has replaced
  std::size_t serials_ = 0;
};

// KMT01 or J(4), by the first of its spellings unless another is asked for.
std::string name_of(const Slot& slot, std::size_t spelling = 0);

}  // namespace kindling::kpp::fortran
