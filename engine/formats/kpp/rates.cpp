#include "formats/kpp/rates.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "formats/kpp/fortran/interpreter.hpp"
#include "formats/kpp/names.hpp"
#include "formats/kpp/syntax.hpp"
#include "mechanism/formula_inputs.hpp"
#include "text/numbers.hpp"

namespace kindling::kpp {
namespace {

using fortran::Node;
using fortran::Scalar;
using fortran::Slot;
using fortran::Type;
using fortran::Variable;

// KPP updates the rates again and again, and a value may be used in the call after the one that
// has set it. What still changes after this many calls depends on its own past.
constexpr int most_calls = 8;

// KPP drops the blanks from a rate, so "1.0 E-3" is one number. "1 3" should not become one.
std::string without_blanks(std::string_view text) {
  std::string packed;
  for (const std::string_view word : split_words(text)) {
    if (!packed.empty() && is_digit(packed.back()) && is_digit(word.front())) packed += ' ';
    packed += word;
  }
  return packed;
}

class RateReader {
 public:
  RateReader(const RateSources& sources, MechanismData& mechanism, Diagnostics& diagnostics)
      : sources_(sources),
        code_(sources.code),
        mechanism_(mechanism),
        diagnostics_(diagnostics),
        arithmetic_(diagnostics, code_.divides_integers),
        scopes_(code_.program, code_.global, code_.library),
        interpreter_(code_.program, scopes_, memory_, arithmetic_, surroundings()) {}

  void read() {
    declare_own_names();
    parse_rates();
    initialise();
    settle();
    name_parameters();
    finish();
  }

 private:
  struct Rate {
    Location where;
    Slot* slot = nullptr;                           // RCONST(n)
    std::optional<fortran::Expression> expression;  // empty for a plain number
    std::vector<Node> names;
    bool lacks_function = false;
    Node node = 0;
  };

  fortran::Surroundings surroundings() {
    fortran::Surroundings result{
        [this](const std::string& name) { return generated_constant(name); }};
    for (const Species& species : mechanism_.species)
      result.species_indices.push_back("ind_" + species.name);
    return result;
  }

  std::optional<Scalar> generated_constant(const std::string& name) {
    const auto count = [&](auto number) {
      return arithmetic_.constant(static_cast<double>(number), Type::integer);
    };
    if (name.starts_with("IND_") || name.starts_with("INDF_")) {
      const auto species =
          sources_.species_index(std::string_view(name).substr(name.find('_') + 1));
      return Scalar{count(species ? *species + 1 : 0).node, Type::integer, true};
    }
    if (name == "NSPEC") return count(mechanism_.species.size());
    if (name == "NREACT") return count(mechanism_.reactions.size());
    if (name != "NVAR" && name != "NFIX") return std::nullopt;
    return count(std::ranges::count(mechanism_.species, name == "NFIX", &Species::fixed));
  }

  Variable& own(const std::string& name) { return interpreter_.variable(code_.global, name); }

  void declare_own_names() {
    for (const char* name : {"C", "VAR", "FIX", "RCONST", "TEMP", "SUN", "TIME", "TSTART", "TEND",
                             "DT", "CFACTOR", "RTOL", "ATOL"}) {
      code_.global.declarations[name] = {name, {}, Type::real};
    }
    for (const char* name : {"C", "VAR", "FIX", "RCONST", "RTOL", "ATOL"}) {
      own(name).is_array = true;
      own(name).life = Variable::Life::saved;
    }
    for (const Species& species : mechanism_.species) {
      const std::string index = "ind_" + species.name;
      Slot& slot = memory_.element(own("C"), to_upper(index), index);
      own("C").members.push_back(&slot);
      own(species.fixed ? "FIX" : "VAR").members.push_back(&slot);
    }
    own("C").last = std::ssize(mechanism_.species);
    own("VAR").last = std::ssize(own("VAR").members);
    own("FIX").last = std::ssize(own("FIX").members);
    own("RCONST").last = std::ssize(sources_.rates);
    own("RCONST").life = Variable::Life::named;
    own("RCONST").is_spared = own("CFACTOR").is_spared = true;
    // KPP 3 keeps a copy of C under this name while it updates the rates.
    if (!code_.update.declarations.contains("Y") && !code_.update.assigned.contains("Y") &&
        !code_.global.declarations.contains("Y")) {
      code_.update.uses.push_back({"", true, {{"Y", "C"}}});
    }
  }

  // KPP sets the plain numbers once, before the model's own initialisation.
  void parse_rates() {
    for (const RateText& text : sources_.rates) {
      const std::string number = std::to_string(rates_.size() + 1);
      Rate& rate =
          rates_.emplace_back(Rate{text.where, &memory_.element(own("RCONST"), number, number)});
      const std::optional<double> plain = parse_number(text.text);
      memory_.write(*rate.slot, arithmetic_.constant(plain.value_or(0)));
      if (text.text.empty() || (plain && text.text.find_first_of("dD") == npos)) continue;
      diagnostics_.attempt(text.where, [&] {
        rate.expression = fortran::parse_expression(without_blanks(text.text));
      });
    }
  }

  void run(const fortran::Unit& unit) {
    if (unit.body.empty()) return;
    diagnostics_.attempt(unit.body[0].where, [&] { interpreter_.run(unit); });
  }

  void initialise() {
    const std::vector<Slot*>& concentrations = own("C").members;
    for (std::size_t i = 0; i < concentrations.size(); ++i) {
      if (const auto value = mechanism_.species[i].initial_concentration)
        concentrations[i]->content = {arithmetic_.constant(*value)};
    }
    // A supplied CFACTOR leaves the initial values alone, and the clock has not started.
    memory_.write(own("CFACTOR").whole, arithmetic_.constant(mechanism_.cfactor));
    for (const char* name : {"CFACTOR", "SUN", "TIME"}) own(name).life = Variable::Life::saved;
    for (const fortran::Unit& unit : code_.program.units) {
      for (const auto& [name, declaration] : unit.declarations) {
        if (declaration.initial && !unit.is_procedure()) interpreter_.variable(unit, name);
      }
    }
    run(code_.global);
    run(code_.initialisation);
    for (std::size_t i = 0; i < concentrations.size(); ++i) {
      initial_values_.push_back(concentrations[i]->content.value);
      concentrations[i]->content = {Scalar{arithmetic_.graph.concentration_sum({{i, 1}})}};
    }
    for (const char* name : {"SUN", "TIME"}) {
      const auto initial = std::exchange(own(name).whole.content, {}).value;
      own(name).life = Variable::Life::named;
      const Node input = memory_.value(own(name).whole).node;
      arithmetic_.mark_varying(input);
      clocks_.push_back(
          {&own(name).whole, initial ? arithmetic_.value_of(*initial) : std::nullopt});
    }
    own("CFACTOR").life = Variable::Life::named;
    for (const char* name : {"C", "TEMP", "SUN", "TIME", "TSTART", "TEND"})
      own(name).is_spared = true;
  }

  // Updates the rates until a call changes nothing.
  void settle() {
    for (bool is_settled = false; !is_settled && !diagnostics_.has_errors();) {
      const std::size_t mark = memory_.mark();
      update();
      const fortran::Memory::Changes changes = memory_.take_back(mark);
      std::vector<Slot*> changed;
      for (const auto& [serial, change] : changes) {
        if (change.first->content.value != change.second.value) changed.push_back(change.first);
      }
      memory_.apply(changes);
      is_settled = changed.empty();
      if (is_settled || memory_.call < most_calls) continue;
      for (Slot* slot : changed) memory_.write(*slot, arithmetic_.unknown(std::string(circular)));
      return update();
    }
  }

  void update() {
    ++memory_.call;
    for (const Clock& clock : clocks_) memory_.write(*clock.slot, {*clock.slot->input});
    const std::size_t mark = memory_.mark();
    run(code_.update);
    for (const auto& [serial, change] : memory_.changes_since(mark)) {
      if (change.first->variable != &own("C")) continue;
      diagnostics_.error(code_.update.body[0].where,
                         fmt::format("the update of the rates sets {}; give the species a column "
                                     "in its place",
                                     name_of(*change.first)));
    }
    for (Rate& rate : rates_) {
      if (rate.expression) diagnostics_.attempt(rate.where, [&] { evaluate(rate); });
    }
  }

  void evaluate(Rate& rate) {
    arithmetic_.where = rate.where;
    interpreter_.names_read.clear();
    try {
      const Scalar value = interpreter_.evaluate(*rate.expression, code_.update);
      if (!std::isfinite(arithmetic_.value_of(value).value_or(0)))
        throw Fault("the rate is not a finite number");
      memory_.write(*rate.slot, value);
    } catch (const fortran::Unsupported& unsupported) {
      rate.lacks_function = dynamic_cast<const fortran::UnknownFunction*>(&unsupported) != nullptr;
      memory_.write(*rate.slot, arithmetic_.unknown(unsupported.what()));
    }
    rate.names = interpreter_.names_read;
  }

  // What the rates see under a name has the first claim to it. Each rate is also k(n), and a first
  // pass shows for which that must be supplied.
  void name_parameters() {
    for (Rate& rate : rates_)
      rate.node = memory_.version(*rate.slot, memory_.value(*rate.slot)).node;
    own("RCONST").life = Variable::Life::saved;
    for (const Clock& clock : clocks_) {
      const bool is_kept = clock.slot->content.value->node == clock.slot->input;
      if (is_kept) names_.name(*clock.slot->input, {name_of(*clock.slot), {}, clock.initial_value});
    }
    for (const bool is_seen : {true, false}) {
      for (Variable& variable : interpreter_.lasting_variables()) {
        if ((scopes_.find(code_.update, to_upper(variable.spelling)).unit == variable.owner) ==
            is_seen)
          names_.name(variable);
      }
    }
    NamedFormulas trial = names_;
    trial.build();
    for (std::size_t i = 0; i < rates_.size(); ++i) {
      const Rate& rate = rates_[i];
      const fortran::Flaw* flaw = trial.flaw(rate.node);
      const std::string name = fmt::format("k({})", i + 1);
      if (flaw != nullptr && (flaw->cause == circular || own("K").is_array)) {
        diagnostics_.error(rate.where,
                           fmt::format("this rate cannot be worked out: {}", flaw->cause));
      } else if (!own("K").is_array) {
        names_.name(rate.node, {name});
      }
      if (flaw != nullptr) rates_[i].names.clear();
      if (rate.lacks_function) unexplained_.insert(name);
    }
    names_.build();
  }

  void finish() {
    std::vector<Node> roots;
    for (const Rate& rate : rates_) {
      if (names_.flaw(rate.node) == nullptr) roots.push_back(names_.node(rate.node));
      // A name stays known even where folding took it out, as from 0 * SUN.
      for (const Node name : rate.names) {
        if (names_.flaw(name) == nullptr) roots.push_back(names_.node(name));
      }
    }
    if (diagnostics_.has_errors()) return;
    set_initial_values(roots);
    std::erase_if(roots, [&](Node root) { return names_.graph.constant_value(root).has_value(); });
    FormulaBuilder::Result result = names_.graph.finish(roots);
    for (std::size_t i = 0; i < rates_.size(); ++i) {
      const Node node = names_.node(rates_[i].node);
      const std::optional<double> constant = names_.graph.constant_value(node);
      mechanism_.reactions[i].rate =
          constant ? RateLaw(Arrhenius{*constant}) : Formula{result.numbers[node]};
    }
    for (Species& species : mechanism_.species) {
      if (species.initial_formula)
        species.initial_formula = result.numbers[*species.initial_formula];
    }
    mechanism_.formulas = std::move(result.formulas);
    warn_of_unevaluated();
  }

  void set_initial_values(std::vector<Node>& roots) {
    const std::vector<double> by_default = evaluate_formulas(names_.graph.formulas(), {});
    const auto value_of = [&](const std::optional<Scalar>& value) -> std::optional<double> {
      if (!value) return std::nullopt;
      const fortran::Flaw* flaw = names_.flaw(value->node);
      if (flaw == nullptr) return by_default[names_.node(value->node)];
      arithmetic_.where = flaw->where;
      arithmetic_.warn("an initial value or time is not evaluated, and must be given: " +
                       flaw->cause);
      return NAN;
    };
    for (std::size_t i = 0; i < initial_values_.size(); ++i) {
      Species& species = mechanism_.species[i];
      const std::optional<Scalar>& value = initial_values_[i];
      species.initial_concentration = value_of(value);
      if (!value || names_.flaw(value->node) ||
          names_.graph.constant_value(names_.node(value->node)))
        continue;
      species.initial_formula = roots.emplace_back(names_.node(value->node));
    }
    mechanism_.start_s = value_of(own("TSTART").whole.content.value);
    mechanism_.end_s = value_of(own("TEND").whole.content.value);
    mechanism_.cfactor = value_of(own("CFACTOR").whole.content.value).value_or(1);
  }

  // One warning for each cause. A function that is not given needs none: `check` lists its k(n).
  void warn_of_unevaluated() {
    std::map<std::string, std::vector<std::string>> by_cause;
    for (const Parameter& parameter : mechanism_.formulas.parameters) {
      const auto found = names_.unevaluated.find(parameter.name);
      if (found != names_.unevaluated.end() && !unexplained_.contains(parameter.name))
        by_cause[found->second->cause].push_back(parameter.name);
    }
    for (const auto& [cause, names] : by_cause) {
      const Location where = names_.unevaluated[names[0]]->where;
      const std::string subject =
          names.size() == 1 ? names[0] + " is"
                            : fmt::format("{} and {} more are", names[0], names.size() - 1);
      diagnostics_.warning(
          where.file != nullptr ? where : rates_[0].where,
          fmt::format("{} not evaluated, and must be supplied: {}", subject, cause));
    }
  }

  // KPP sets these before each update.
  struct Clock {
    Slot* slot = nullptr;
    std::optional<double> initial_value;
  };

  static constexpr std::string_view circular = "it depends on its own value";

  const RateSources& sources_;
  ModelCode& code_;
  MechanismData& mechanism_;
  Diagnostics& diagnostics_;
  fortran::Arithmetic arithmetic_;
  fortran::Memory memory_{arithmetic_};
  fortran::Scopes scopes_;
  fortran::Interpreter interpreter_;
  NamedFormulas names_{arithmetic_, memory_};
  std::vector<Rate> rates_;
  std::vector<Clock> clocks_;
  std::vector<std::optional<Scalar>> initial_values_;  // of each species
  std::set<std::string> unexplained_;
};

}  // namespace

void read_rates(const RateSources& sources, MechanismData& mechanism, Diagnostics& diagnostics) {
  RateReader(sources, mechanism, diagnostics).read();
}

}  // namespace kindling::kpp
