// The check command: what a mechanism holds, conserves and needs.
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <ostream>
#include <tuple>

#include "cli/commands/commands.hpp"
#include "cli/output/json.hpp"
#include "mechanism/formula_inputs.hpp"
#include "mechanism/invariants/invariants.hpp"
#include "text/strings.hpp"
#include "workspace/mechanism_access.hpp"

namespace kindling::cli {
namespace {

constexpr std::size_t label_width = 13;
constexpr std::size_t line_width = 100;
constexpr std::size_t longest_shown_invariant = 3 * (line_width - label_width);

struct Findings {
  std::vector<std::string> conserved;
  std::vector<std::string> must_supply;
};

// J(2) before J(10).
auto natural_order(std::string_view name) {
  return std::tuple(to_upper(name.substr(0, name.find_first_of("0123456789"))), name.size(), name);
}

Findings examine(const MechanismData& mechanism) {
  Findings findings;
  for (const Invariant& invariant : find_invariants(mechanism)) {
    findings.conserved.push_back(describe(invariant, mechanism));
  }
  std::vector<std::size_t> roots = rate_nodes(mechanism);
  for (const Species& species : mechanism.species) {
    if (species.initial_formula) {
      roots.push_back(*species.initial_formula);
    } else if (std::isnan(species.initial_concentration.value_or(species.fixed ? NAN : 0))) {
      findings.must_supply.push_back(species.name);
    }
  }
  std::ranges::copy(missing_parameters(mechanism.formulas, roots, {}),
                    std::back_inserter(findings.must_supply));
  std::ranges::sort(findings.must_supply, {}, natural_order);
  return findings;
}

Json as_json(const Mechanism& mechanism, const Findings& findings) {
  return {{"species", mechanism.species_count()},    {"reactions", mechanism.reaction_count()},
          {"invariants", findings.conserved.size()}, {"conserved", findings.conserved},
          {"must_supply", findings.must_supply},     {"warnings", mechanism.warnings()}};
}

std::string joined(const std::vector<std::string>& items) {
  return fmt::format("{}", fmt::join(items, ", "));
}

// The text wrapped in a column beside its label. Nothing for no text.
std::string paragraph(std::string_view label, std::string_view text) {
  std::string lines;
  std::string line = fmt::format("{:{}}", label, label_width - 1);
  for (const std::string_view word : split_words(text)) {
    if (line.size() > label_width && line.size() + word.size() >= line_width) {
      lines += line + '\n';
      line.assign(label_width - 1, ' ');
    }
    line.append(" ").append(word);
  }
  return text.empty() ? "" : lines + line + '\n';
}

const char* kind_name(const Reaction& reaction) {
  const bool multiplied =
      reaction.collider && pressure_dependence(reaction.rate) == PressureDependence::none;
  return multiplied ? "three-body"
                    : std::visit([](const auto& law) { return law.name; }, reaction.rate);
}

// "325: 284 Arrhenius, 29 falloff, 12 three-body"
template <class Items, class Classify>
std::string census(const Items& items, const Classify& classify) {
  std::map<std::string_view, std::size_t> counts;
  for (const auto& item : items) ++counts[classify(item)];
  std::vector<std::string> parts;
  parts.reserve(counts.size());
  for (const auto& [kind, count] : counts) parts.push_back(fmt::format("{} {}", count, kind));
  return fmt::format("{}{}", items.size(), parts.size() > 1 ? ": " + joined(parts) : "");
}

std::string as_text(const MechanismData& mechanism, const Findings& findings) {
  std::vector<std::string> elements;
  for (const Element& element : mechanism.elements) elements.push_back(element.symbol);
  std::vector<std::string> defaults;
  for (const Parameter& parameter : mechanism.formulas.parameters) {
    if (parameter.definition || !parameter.initial_value) continue;
    defaults.push_back(fmt::format("{}={:g}", parameter.name, *parameter.initial_value));
  }
  const auto role = [](const Species& species) { return species.fixed ? "fixed" : "variable"; };

  std::string text = paragraph("Kind", mechanism.has_thermodynamics ? "ideal gas" : "KPP model") +
                     paragraph("Elements", joined(elements)) +
                     paragraph("Species", census(mechanism.species, role)) +
                     paragraph("Unused", joined(mechanism.unused_species)) +
                     paragraph("Reactions", census(mechanism.reactions, kind_name)) +
                     paragraph("Conserved", fmt::format("{}", findings.conserved.size()));
  for (const std::string& quantity : findings.conserved) {
    text += paragraph("", printable(quantity, longest_shown_invariant));
  }
  return text + paragraph("Defaults", joined(defaults)) +
         paragraph("Must supply", joined(findings.must_supply));
}

}  // namespace

ExitStatus execute(const CheckArguments& arguments, const Console& console) {
  const Mechanism mechanism(arguments.mechanism.path, arguments.mechanism.options);
  const MechanismData& data = MechanismAccess::data(mechanism);
  const Findings findings = examine(data);
  if (arguments.json) {
    console.out << spell(as_json(mechanism, findings));
    return all_is_well;
  }
  for (const std::string& warning : mechanism.warnings()) {
    console.err << "warning: " << warning << '\n';
  }
  console.out << as_text(data, findings)
              << paragraph("Warnings", fmt::format("{}", mechanism.warnings().size()));
  return all_is_well;
}

}  // namespace kindling::cli
