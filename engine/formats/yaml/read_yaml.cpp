#include "formats/yaml/read_yaml.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <map>
#include <memory>
#include <unordered_map>
#include <utility>

#include "formats/gas/validate.hpp"
#include "formats/yaml/keys.hpp"
#include "formats/yaml/rate_laws.hpp"
#include "formats/yaml/reaction.hpp"
#include "formats/yaml/thermo.hpp"
#include "mechanism/duplicates.hpp"
#include "mechanism/reaction_terms.hpp"
#include "text/limits.hpp"
#include "text/strings.hpp"

namespace kindling {
namespace yaml {
namespace {

namespace fs = std::filesystem;

// Finds the lists that a phase draws on: "reactions" in its own file, or "other.yaml/reactions".
class Sections {
 public:
  Sections(const SourceFile& file, Diagnostics& diagnostics)
      : main_(file, diagnostics), diagnostics_(diagnostics) {}

  [[nodiscard]] const Node& root() const { return main_.root(); }

  std::vector<Item> items(std::string_view reference, const Node& referrer) {
    const std::size_t slash = reference.rfind('/');
    const bool is_local = slash == std::string_view::npos;
    const Node& top = is_local ? root() : other_root(reference.substr(0, slash), referrer);
    const Node* section = top.find(is_local ? reference : reference.substr(slash + 1));
    if (!section) referrer.fail(fmt::format("there is no section '{}'", reference));
    refuse_misspelt_keys(top, "units");
    Units units = Units().within(top);
    std::vector<Item> all;
    for (const Node* node : section->items()) {
      if (node->is_map() && node->find("units") && node->entries().size() == 1) {
        units = units.within(*node);
      } else {
        all.push_back({node, units});
      }
    }
    return all;
  }

 private:
  static fs::path locate(std::string_view name, const Node& referrer) {
    std::vector<fs::path> folders{fs::path(referrer.where().file->name()).parent_path()};
    const char* variable = std::getenv("CANTERA_DATA");
    for (std::string_view rest = variable ? variable : ""; !rest.empty();) {
      const std::string_view folder = rest.substr(0, rest.find(':'));
      folders.emplace_back(folder);
      rest.remove_prefix(std::min(folder.size() + 1, rest.size()));
    }
    for (const fs::path& folder : folders) {
      std::error_code ignored;
      if (fs::is_regular_file(folder / name, ignored)) return folder / name;
    }
    referrer.fail(fmt::format("'{}' is neither beside this file nor in CANTERA_DATA", name));
  }

  const Node& other_root(std::string_view name, const Node& referrer) {
    auto& file = others_[std::string(name)];
    if (others_.size() > limits::yaml_files) {
      diagnostics_.fatal(referrer.where(), fmt::format("the phase is past the limit of {} files",
                                                       limits::yaml_files));
    }
    if (!file)
      file = std::make_unique<Document>(diagnostics_.open(locate(name, referrer)), diagnostics_);
    return file->root();
  }

  Document main_;
  std::map<std::string, std::unique_ptr<Document>> others_;
  Diagnostics& diagnostics_;
};

const Node& choose_phase(const Node& root, const std::string& name) {
  const Node* phases = root.is_map() ? root.find("phases") : nullptr;
  if (!phases || phases->items().empty()) {
    throw Fault("the file has no 'phases', so it does not define a mechanism");
  }
  if (name.empty()) return *phases->items().front();
  std::string names;
  for (const Node* phase : phases->items()) {
    const std::string& candidate = phase->at("name").text();
    if (candidate == name) return *phase;
    names += (names.empty() ? "" : ", ") + candidate;
  }
  phases->fail(fmt::format("there is no phase '{}'; the file has {}", name, names));
}

bool is_ideal_gas(const Node& phase) {
  const Node* model = phase.find("thermo");
  return model && (model->text() == "ideal-gas" || model->text() == "IdealGas");
}

void require_ideal_gas(const Node& phase, const Node& root) {
  if (is_ideal_gas(phase)) return;
  const auto& phases = root.at("phases").items();
  const auto gas = std::find_if(phases.begin(), phases.end(),
                                [](const Node* other) { return is_ideal_gas(*other); });
  const Node& model = phase.at("thermo");
  model.fail(fmt::format(
      "the phase model '{}' is not supported, only ideal-gas{}", model.text(),
      gas == phases.end() ? "" : "; the phase '" + (*gas)->at("name").text() + "' is one"));
}

Transport read_transport(const Node& node) {
  const auto* geometry = std::ranges::find(Transport::geometries, node.at("geometry").text());
  if (geometry == Transport::geometries.end())
    node.fail("the geometry is atom, linear or nonlinear");
  Transport transport{static_cast<std::size_t>(geometry - Transport::geometries.begin())};
  for (std::size_t k = 0; k < Transport::keys.size(); ++k)
    transport.values[k] = node.optional_number(Transport::keys[k]).value_or(0);
  for (const char* key :
       {"acentric-factor", "dispersion-coefficient", "quadrupole-polarizability"}) {
    if (const auto value = node.optional_number(key)) transport.others.emplace_back(key, *value);
  }
  return transport;
}

// The keys count the reactions that the phase has taken, from 0.
void apply_multipliers(const Node& multipliers, std::vector<Reaction>& reactions) {
  std::vector<double> factors(reactions.size(), multipliers.optional_number("default").value_or(1));
  for (const auto& [key, value] : multipliers.entries()) {
    if (value.number() < 0) value.fail("a rate multiplier cannot be negative");
    if (key.text() == "default") continue;
    const double index = key.number();
    if (index < 0 || index >= static_cast<double>(factors.size()) || index != std::floor(index))
      key.fail(fmt::format("the phase has {} reactions, which count from 0", factors.size()));
    factors[static_cast<std::size_t>(index)] = value.number();
  }
  for (std::size_t i = 0; i < factors.size(); ++i) scale_rate(reactions[i], factors[i]);
}

class PhaseReader {
 public:
  PhaseReader(const Node& phase, Sections& sections, gas::Draft& draft)
      : phase_(phase), sections_(sections), draft_(draft) {}

  void read() {
    refuse_misspelt_keys(
        phase_,
        "elements species kinetics reactions rate-multipliers explicit-third-body-duplicates");
    read_elements();
    read_species();
    if (draft_.data().species.empty() && !draft_.diagnostics().has_errors()) {
      phase_.fail("the phase has no species");
    }
    read_reactions();
    settle_named_colliders();
    read_quasi_steady();
    if (const Node* model = phase_.find("transport");
        model && model->is_scalar() && model->text() != "none")
      draft_.data().transport_model = model->text();
  }

 private:
  // The weight that a section gives an element, if it has that element.
  std::optional<double> own_weight(std::string_view section, const Node& symbol) {
    if (section == "default" || (section == "elements" && !sections_.root().find(section))) {
      return std::nullopt;
    }
    for (const Item& item : sections_.items(section, symbol)) {
      if (item.node->at("symbol").text() == symbol.text()) {
        return item.node->at("atomic-weight").number();
      }
    }
    if (section == "elements") return std::nullopt;
    symbol.fail(fmt::format("'{}' has no element '{}'", section, symbol.text()));
  }

  // PelePhysics marks them so.
  void read_quasi_steady() {
    const Node* names = phase_.find("qssa_species");
    if (!names) return;
    std::vector<std::size_t>& declared = draft_.data().quasi_steady;
    for (const Node* name : names->items()) {
      const std::size_t species = draft_.require_species(name->text(), name->where());
      if (std::ranges::count(declared, species) == 0) declared.push_back(species);
    }
  }

  void read_elements() {
    const Node* elements = phase_.find("elements");
    if (!elements) return;
    const auto add = [&](std::string_view section, const Node& symbol) {
      draft_.add_element(symbol.text(), own_weight(section, symbol), symbol.where());
    };
    for (const Node* item : elements->items()) {
      if (item->is_scalar()) {
        add("elements", *item);
        continue;
      }
      for (const auto& [section, symbols] : item->entries()) {
        for (const Node* symbol : symbols.items()) add(section.text(), *symbol);
      }
    }
  }

  void read_species() {
    const Node* list = phase_.find("species");
    if (!list) return add_all_species(sections_.items("species", phase_));
    if (list->is_scalar() || list->items().empty() || list->items().front()->is_scalar()) {
      return add_species_from(sections_.items("species", *list), *list);
    }
    for (const Node* item : list->items()) {
      for (const auto& [section, choice] : item->entries()) {
        add_species_from(sections_.items(section.text(), section), choice);
      }
    }
  }

  void add_all_species(const std::vector<Item>& section) {
    for (const Item& item : section) {
      draft_.diagnostics().attempt(item.node->where(), [&] { add_species(item, *item.node); });
    }
  }

  void add_species_from(const std::vector<Item>& section, const Node& choice) {
    if (choice.is_scalar() && choice.text() == "all") return add_all_species(section);
    std::unordered_map<std::string_view, const Item*> by_name;
    for (const Item& item : section) {
      const Node& name = item.node->at("name");
      if (by_name.emplace(name.text(), &item).second) continue;
      draft_.diagnostics().error(name.where(), fmt::format("'{}' is defined twice", name.text()));
    }
    for (const Node* name : choice.items()) {
      draft_.diagnostics().attempt(name->where(), [&] {
        const auto found = by_name.find(name->text());
        if (found != by_name.end()) return add_species(*found->second, *name);
        NearName near(name->text());
        for (const Item& item : section) near.consider(item.node->at("name").text());
        draft_.add_species(name->text(), name->where());  // or its reactions would be reported too
        name->fail(
            fmt::format("the species '{}' is not defined{}", name->text(), near.suggestion()));
      });
    }
  }

  void add_species(const Item& item, const Node& mention) {
    const Node& node = *item.node;
    std::vector<gas::NamedAmount> composition;
    const Node* foreign_element = nullptr;
    for (const auto& [symbol, count] : node.at("composition").entries()) {
      if (count.number() == 0) continue;
      composition.push_back({symbol.text(), count.number()});
      if (!phase_.find("elements")) draft_.add_element(symbol.text(), std::nullopt, symbol.where());
      if (!draft_.find_element(symbol.text())) foreign_element = &symbol;
    }
    if (foreign_element && phase_.flag("skip-undeclared-elements")) return;
    const std::size_t species = draft_.add_species(node.at("name").text(), mention.where());
    if (foreign_element) {
      foreign_element->fail(
          fmt::format("'{}' is not among the phase's elements", foreign_element->text()));
    }
    draft_.define_species(species, composition,
                          read_thermo(node.at("thermo"), item.units.within(node)), node.where());
    try {
      if (const Node* data = node.find("transport"))
        draft_.data().species[species].transport = read_transport(*data);
    } catch (const Fault& fault) {  // no rate depends on them
      draft_.diagnostics().warning(
          fault.where(node.where()),
          fmt::format("the transport data are left out: {}", fault.what()));
    }
  }

  void read_reactions() {
    const Node* kinetics = phase_.find("kinetics");
    const Node* list = phase_.find("reactions");
    if (!kinetics || kinetics->text() == "none") {
      if (list && !kinetics && !(list->is_scalar() && list->text() == "none")) {
        list->fail("a phase with reactions needs 'kinetics: gas'");
      }
      if (!kinetics && !list && sections_.root().find("reactions")) {
        draft_.diagnostics().warning(phase_.where(),
                                     "without 'kinetics', the phase has no reactions");
      }
      return;
    }
    if (const auto& name = kinetics->text();
        name != "gas" && name != "bulk" && name != "GasKinetics") {
      kinetics->fail(fmt::format("the kinetics model '{}' is not supported, only gas", name));
    }
    if (!list) return add_reactions("reactions", "all", *kinetics);
    if (list->is_scalar()) return add_reactions("reactions", list->text(), *list);
    for (const Node* item : list->items()) {
      if (item->is_scalar()) {
        add_reactions(item->text(), "all", *item);
        continue;
      }
      for (const auto& [section, rule] : item->entries()) {
        add_reactions(section.text(), rule.text(), section);
      }
    }
  }

  void add_reactions(std::string_view section, std::string_view rule, const Node& referrer) {
    if (rule == "none") return;
    if (rule != "all" && rule != "declared-species") {
      referrer.fail(fmt::format("expected all, declared-species or none, but found '{}'", rule));
    }
    const Undeclared undeclared{.drops_reaction = rule == "declared-species",
                                .drops_efficiency = phase_.flag("skip-undeclared-third-bodies")};
    for (const Item& item : sections_.items(section, referrer)) {
      draft_.diagnostics().attempt(item.node->where(),
                                   [&] { read_reaction(item, undeclared, draft_); });
    }
  }

  // Where a reaction names a collider that the M of another covers too, the phase can choose.
  void settle_named_colliders() {
    const Node* policy = phase_.find("explicit-third-body-duplicates");
    if (!policy || policy->text() == "warn") return;
    std::vector<Reaction>& reactions = draft_.data().reactions;
    for (const auto& [earlier, later, collider] : find_unmarked_repeats(reactions)) {
      if (!collider) continue;
      if (policy->text() == "mark-duplicate") {
        reactions[earlier].duplicate = reactions[later].duplicate = true;
      } else if (policy->text() == "modify-efficiency") {
        const auto& first = reactions[earlier].collider;
        Reaction& general = reactions[first && first->default_efficiency != 0 ? earlier : later];
        if (general.collider) set_term(general.collider->efficiencies, {*collider, 0});
      } else {
        draft_.diagnostics().error(draft_.reaction_location(later),
                                   fmt::format("the reaction shares a collider with the one at {}",
                                               to_string(draft_.reaction_location(earlier))));
      }
    }
  }

  const Node& phase_;
  Sections& sections_;
  gas::Draft& draft_;
};

}  // namespace
}  // namespace yaml

MechanismData read_yaml(const SourceFile& file, const LoadOptions& options,
                        Diagnostics& diagnostics) {
  yaml::Sections sections(file, diagnostics);
  gas::Draft draft(diagnostics);
  const yaml::Node* multipliers = nullptr;
  diagnostics.attempt({&file}, [&] {
    const yaml::Node& phase = yaml::choose_phase(sections.root(), options.phase);
    yaml::require_ideal_gas(phase, sections.root());
    yaml::PhaseReader(phase, sections, draft).read();
    multipliers = phase.find("rate-multipliers");
    const yaml::Node* description = sections.root().find("description");
    if (description && description->is_scalar())
      draft.data().description = trim(description->text());
  });
  // Cantera refuses a lone mark, so a file that has one has lost a reaction in editing.
  gas::validate(draft, options, gas::LoneMarks::refuse);
  if (multipliers && !diagnostics.has_errors())
    diagnostics.attempt({&file},
                        [&] { yaml::apply_multipliers(*multipliers, draft.data().reactions); });
  return std::move(draft.data());
}

}  // namespace kindling
