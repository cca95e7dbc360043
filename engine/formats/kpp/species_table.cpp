#include "formats/kpp/species_table.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats/kpp/syntax.hpp"
#include "text/limits.hpp"
#include "text/numbers.hpp"

namespace kindling::kpp {
namespace {

std::string_view only_name(const Statement& statement) {
  if (is_name(trim(statement.text))) return trim(statement.text);
  throw Fault(fmt::format("expected one name before the ';', not '{}'", shown(statement.text)));
}

// Which species ALL_SPEC, VAR_SPEC or FIX_SPEC stands for.
struct Group {
  bool variable = false;
  bool fixed = false;

  explicit Group(std::string_view name)
      : variable(is_among(name, "ALL_SPEC VAR_SPEC")), fixed(is_among(name, "ALL_SPEC FIX_SPEC")) {}
  explicit operator bool() const { return variable || fixed; }
};

}  // namespace

SpeciesTable::SpeciesTable(const ModelText& model, Diagnostics& diagnostics)
    : diagnostics_(diagnostics), knows_all_atoms_(!model.lacks_atoms_file) {
  for (const Statement& statement : model.statements) {
    diagnostics.attempt(statement.where, [&] {
      switch (statement.section) {
        case Section::atoms:
          declared_atoms_.emplace(to_upper(only_name(statement)), only_name(statement));
          break;
        case Section::variable_species:
        case Section::fixed_species: declare(statement); break;
        case Section::set_variable:
        case Section::set_fixed: set_kind(statement); break;
        default: break;
      }
    });
  }
  for (Species& species : species_) species.atoms.resize(elements_.size());
}

std::optional<std::size_t> SpeciesTable::find(std::string_view name) const {
  const auto found = species_by_key_.find(to_upper(name));
  return found == species_by_key_.end() ? std::nullopt : std::optional(found->second);
}

std::size_t SpeciesTable::require(std::string_view name) const {
  if (const auto index = find(name)) return *index;
  NearName near(name);
  for (const Species& species : species_) near.consider(species.name);
  const std::string suggestion = near.suggestion();
  throw Fault(fmt::format("unknown species '{}'{}", shown(name),
                          suggestion.empty() ? "; declare it in #DEFVAR or #DEFFIX" : suggestion));
}

std::size_t SpeciesTable::add(std::string_view name, Location where) {
  if (size() == limits::species || name.size() > limits::name_bytes) {
    diagnostics_.fatal(where, fmt::format("past the limit of {} species, with names of {} bytes",
                                          limits::species, limits::name_bytes));
  }
  species_by_key_.emplace(to_upper(name), size());
  species_.push_back({.name = std::string(name), .atoms = std::vector<double>(elements_.size())});
  has_unknown_atoms_.push_back(true);
  return size() - 1;
}

void SpeciesTable::declare(const Statement& statement) {
  std::string_view rest = statement.text;
  const std::string_view name = take_name(rest);
  // The MCM's older export declares one without a name.
  if (name.empty() && rest.starts_with('=')) return;
  if (name.empty() || (!take(rest, "=") && !rest.empty())) {
    throw Fault("expected NAME = ATOMS, where a name is a letter and then letters, digits or '_'");
  }
  const bool fixed = statement.section == Section::fixed_species;
  if (const auto earlier = find(name)) {
    if (species_[*earlier].fixed != fixed) {
      throw Fault(fmt::format("'{}' is declared both variable and fixed", name));
    }
    return diagnostics_.warning(statement.where,
                                fmt::format("'{}' is declared again; the first counts", name));
  }
  const std::size_t index = add(name, statement.where);
  species_[index].fixed = fixed;
  has_unknown_atoms_[index] = trim(rest).empty();
  for (const Summand& atom : parse_sum(rest, statement.where)) {
    if (is_among(atom.name, "IGNORE CANCEL")) {
      has_unknown_atoms_[index] = true;
      continue;
    }
    const std::size_t column = element(atom.name, statement.where);
    species_[index].atoms.resize(elements_.size());
    species_[index].atoms[column] += atom.coefficient;
  }
}

void SpeciesTable::set_kind(const Statement& statement) {
  const bool fixed = statement.section == Section::set_fixed;
  const Group group(only_name(statement));
  if (!group) return void(species_[require(only_name(statement))].fixed = fixed);
  for (Species& species : species_) {
    if (species.fixed ? group.fixed : group.variable) species.fixed = fixed;
  }
}

std::size_t SpeciesTable::element(std::string_view symbol, Location where) {
  for (std::size_t i = 0; i < elements_.size(); ++i) {
    if (equals_ignoring_case(elements_[i].symbol, symbol)) return i;
  }
  if (elements_.size() == limits::elements) {
    diagnostics_.fatal(where, fmt::format("past the limit of {} atoms", limits::elements));
  }
  if (const auto declared = declared_atoms_.find(to_upper(symbol));
      declared != declared_atoms_.end()) {
    symbol = declared->second;
  } else if (knows_all_atoms_ && !declared_atoms_.empty()) {
    diagnostics_.warning(where, fmt::format("the atom '{}' is not in #ATOMS", symbol));
  }
  elements_.push_back({std::string(symbol)});
  return elements_.size() - 1;
}

// KPP reads 2E2O as 200 O. That stands, unless only the other reading names a species.
double SpeciesTable::take_coefficient(std::string_view& text, Location where) const {
  text = trim(text);
  if (text.empty() || !(is_digit(text[0]) || text[0] == '.')) return 1;
  const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789."));
  const std::string_view after_digits = text.substr(digits.size());
  std::optional<double> value = take_number(text);
  const auto names_species = [&](std::string_view rest) {
    return find(take_name(rest)).has_value();
  };
  if (text.size() != after_digits.size() && names_species(after_digits)) {
    if (value && names_species(text)) {
      diagnostics_.warning(where, fmt::format("'{}{}' is read as the coefficient {}", digits,
                                              shown(after_digits), *value));
    } else {
      value = parse_number(digits);
      text = after_digits;
    }
  }
  if (!value) throw Fault(fmt::format("'{}' does not start with a number", shown(text)));
  take(text, "*");
  return *value;
}

std::vector<Summand> SpeciesTable::parse_sum(std::string_view text, Location where) const {
  std::vector<Summand> summands;
  while (!trim(text).empty()) {
    const bool has_plus = take(text, "+");
    const bool has_minus = take(text, "-");
    if (!has_plus && !has_minus && !summands.empty()) {
      throw Fault(fmt::format("expected '+' or ';' before '{}'", shown(text)));
    }
    const double coefficient = take_coefficient(text, where);
    const std::string_view name = take_name(text);
    if (name.empty() && text.empty()) throw Fault("a name is missing at the end of a sum");
    if (name.empty()) throw Fault(fmt::format("expected a name at '{}'", shown(text)));
    if (take(text, "*")) {
      throw Fault(fmt::format("the symbolic coefficient '{}*' is not supported", shown(name)));
    }
    summands.push_back({name, has_minus ? -coefficient : coefficient});
  }
  return summands;
}

double SpeciesTable::read_initial_values(const ModelText& model) {
  double cfactor = 1;
  std::optional<double> variable_default;
  std::optional<double> fixed_default;
  if (model.has_initial_values) variable_default = 0;
  for (const Statement& statement : model.statements) {
    if (statement.section != Section::initial_values) continue;
    diagnostics_.attempt(statement.where, [&] {
      std::string_view rest = statement.text;
      const std::string_view name = take_name(rest);
      const bool has_equals = take(rest, "=");
      const std::string_view number = trim(rest.substr(0, rest.find('_')));  // as in 1.0_dp
      const std::optional<double> value = parse_number(number);
      if (!has_equals || !value) throw Fault("expected NAME = NUMBER;");
      if (number.find_first_of("dD") != npos) {
        diagnostics_.warning(
            statement.where,
            fmt::format("{} is read as {}; KPP may stop at the 'd'", number, *value));
      }
      if (const Group group(name); group) {
        if (group.variable) variable_default = value;
        if (group.fixed) fixed_default = value;
      } else if (is_among(name, "CFACTOR")) {
        cfactor = *value;
      } else {
        species_[require(name)].initial_concentration = value;
      }
    });
  }
  for (Species& species : species_) {
    std::optional<double>& value = species.initial_concentration;
    if (!value) value = species.fixed ? fixed_default : variable_default;
    if (value) *value *= cfactor;
  }
  return cfactor;
}

}  // namespace kindling::kpp
