// Writes a gas mechanism as a Chemkin file.
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <kindling/error.hpp>

#include <algorithm>
#include <array>
#include <utility>

#include "formats/chemkin/lexical.hpp"
#include "formats/chemkin/transport.hpp"
#include "formats/chemkin/write_thermo.hpp"
#include "formats/gas/notation.hpp"
#include "formats/write_mechanism.hpp"
#include "mechanism/constants.hpp"
#include "mechanism/reaction_terms.hpp"
#include "text/strings.hpp"

namespace kindling {
namespace {

using gas::chemkin_width;
using gas::spell;
using Words = std::vector<std::string>;

void require_writable(const std::string& name) {
  constexpr std::size_t name_columns = 24;
  constexpr std::array keywords{"ELEMENTS", "SPECIES", "THERMO", "REACTIONS", "TRANSPORT", "END"};
  const auto is_name = [&](const char* keyword) { return chemkin::is_keyword(name, keyword); };
  const auto is_allowed = [](char c) { return c > ' ' && c <= '~' && c != '!' && c != '/'; };
  if (name.size() > name_columns || !std::all_of(name.begin(), name.end(), is_allowed) ||
      std::any_of(keywords.begin(), keywords.end(), is_name)) {
    throw Error(
        fmt::format("Chemkin cannot hold the name '{}'; it takes up to {} ASCII characters "
                    "without blanks, ! or /, and no keyword",
                    name, name_columns));
  }
}

Words arrhenius_words(const Arrhenius& rate, double order) {
  const auto words = spell(rate, order);
  return {words.begin(), words.end()};
}

std::string atmospheres(double pressure_Pa) {
  return gas::spell_converted(pressure_Pa / atmosphere_Pa);
}

class ChemkinWriter {
 public:
  explicit ChemkinWriter(const MechanismData& mechanism) : mechanism_(mechanism) {}

  std::string write() && {
    text_ = gas::prefix_lines(mechanism_.description, "! ", chemkin_width);
    if (!text_.empty()) text_ += '\n';
    write_declarations();
    text_ += chemkin::thermo_sections(mechanism_);
    text_ += "REACTIONS CAL/MOLE MOLES\n";
    std::vector<Reaction> reactions = mechanism_.reactions;
    gas::settle_duplicate_marks(reactions);
    for (const Reaction& reaction : reactions) write_reaction(reaction);
    text_ += "END\n" + chemkin::transport_section(mechanism_);
    return std::move(text_);
  }

 private:
  void write_declarations() {
    Words elements;
    for (const Element& element : mechanism_.elements) {
      require_writable(element.symbol);
      elements.push_back(to_upper(element.symbol));
      if (gas::has_own_weight(element))
        elements.back() += '/' + spell(element.weight_kg_kmol) + '/';
    }
    Words species;
    for (const Species& one : mechanism_.species) {
      require_writable(one.name);
      species.push_back(one.name);
      if (is_digit(one.name.front())) digit_first_names_.push_back(one.name);
    }
    text_ += fmt::format("ELEMENTS\n{}\nEND\n\nSPECIES\n{}\nEND\n\n",
                         gas::wrap("", elements, " ", 0, chemkin_width),
                         gas::wrap("", species, " ", 0, chemkin_width));
  }

  // Chemkin drops blanks, so "2 C4H8" would be read as the species 2C4H8 if there is one.
  [[nodiscard]] std::string equation_text(const Reaction& reaction) const {
    std::string text = gas::spell_equation(mechanism_, reaction);
    for (const std::string_view name : digit_first_names_) {
      const std::size_t digits = std::min(name.find_first_not_of("0123456789"), name.size());
      const auto lookalike = fmt::format("{} {} ", name.substr(0, digits), name.substr(digits));
      for (std::size_t at = 0; (at = (text + ' ').find(lookalike, at)) != std::string::npos;) {
        at += digits;
        const std::size_t start = text.rfind(' ', at - 1) + 1;
        text.insert(at, text.find('.', start) < at ? "0" : ".0");
      }
    }
    return text;
  }

  // The line needs three numbers even where they have no effect. If they cannot fit, they start
  // past the last column, so that Chemkin-II stops there and does not misread one.
  void write_head(const Reaction& reaction, const Words& numbers = {"1", "0", "0"}) {
    std::string equation = equation_text(reaction);
    std::string line =
        fmt::format("{:<44} {:>12} {:>8} {:>10}", equation, numbers[0], numbers[1], numbers[2]);
    if (line.size() > chemkin_width) line = fmt::format("{} {}", equation, fmt::join(numbers, " "));
    std::erase(equation, ' ');
    if (line.size() > chemkin_width) line = gas::fit_line(equation, numbers, "");
    if (line.size() > chemkin_width)
      line = fmt::format("{:<{}} {}", equation, chemkin_width, fmt::join(numbers, " "));
    text_ += line + '\n';
  }

  void keyword(std::string_view name, const Words& numbers, std::string_view species = "") {
    const auto opening = fmt::format("  {} /{}{}", name, species.empty() ? "" : " ", species);
    text_ += gas::fit_line(opening, numbers, " /") + '\n';
  }

  void write_reaction(const Reaction& reaction) {
    for (const auto* side : {&reaction.reactants, &reaction.products}) {
      for (const Term& term : *side) {
        if (!equals_ignoring_case(mechanism_.species[term.species].name, "M")) continue;
        throw Error("Chemkin would take the species 'm' for a third body");
      }
    }
    std::visit([&](const auto& law) { write_rate(law, reaction); }, reaction.rate);
    if (reaction.collider && !gas::named_collider(reaction)) write_efficiencies(*reaction.collider);
    if (reaction.reverse_rate) {
      keyword("REV", arrhenius_words(*reaction.reverse_rate, reverse_order(reaction)));
    }
    write_orders("FORD", reaction.forward_orders);
    write_orders("RORD", reaction.reverse_orders);
    if (reaction.duplicate) text_ += "  DUPLICATE\n";
  }

  void write_orders(std::string_view name, const std::vector<Term>& orders) {
    for (const auto& [species, order] : orders) {
      keyword(name, {spell(order)}, mechanism_.species[species].name);
    }
  }

  [[noreturn]] void refuse(const char* law, const Reaction& reaction) const {
    throw Error(fmt::format("Chemkin has no form for the {} rate of '{}'", law,
                            gas::spell_equation(mechanism_, reaction)));
  }

  // Each rate law has one of these.

  void write_rate(const Formula& /*rate*/, const Reaction& reaction) { refuse("KPP", reaction); }

  void write_rate(const LinearBurke& rate, const Reaction& reaction) {
    refuse(rate.name, reaction);
  }
  void write_rate(const BlowersMasel& rate, const Reaction& reaction) {
    refuse(rate.name, reaction);
  }

  void write_rate(const Arrhenius& rate, const Reaction& reaction) {
    write_head(reaction, arrhenius_words(rate, forward_order(reaction)));
  }

  void write_rate(const Falloff& rate, const Reaction& reaction, const std::string& ending = "",
                  std::string_view gas = "") {
    const double order = forward_order(reaction);
    const Words low = arrhenius_words(rate.low, rate.low_order(order));
    const Words high = arrhenius_words(rate.high, rate.high_order(order));
    if (gas.empty()) write_head(reaction, rate.chemically_activated ? low : high);
    keyword((rate.chemically_activated ? "HIGH" : "LOW") + ending,
            rate.chemically_activated ? high : low, gas);
    if (const auto* troe = std::get_if<Troe>(&rate.broadening)) {
      Words values{spell(troe->a), spell(troe->t3_K), spell(troe->t1_K)};
      if (troe->t2_K.value_or(0) != 0) values.push_back(spell(*troe->t2_K));
      keyword("TROE" + ending, values, gas);
    } else if (const auto* sri = std::get_if<Sri>(&rate.broadening)) {
      keyword("SRI" + ending,
              {spell(sri->a), spell(sri->b_K), spell(sri->c_K), spell(sri->d), spell(sri->e)}, gas);
    } else if (const auto* tsang = std::get_if<Tsang>(&rate.broadening)) {
      if (tsang->b_per_K != 0) refuse("Tsang falloff", reaction);
      keyword("TROE", {spell(tsang->a), "1.0e-30", "1.0e+30"});  // Fcent = a
    }
  }

  void write_rate(const BathGases& rate, const Reaction& reaction) {
    write_rate(rate.mixture, reaction, "MX");
    for (const auto& [species, own] : rate.gases)
      write_rate(own, reaction, "SP", mechanism_.species[species].name);
  }

  void write_rate(const Plog& rate, const Reaction& reaction) {
    write_head(reaction);
    for (const Plog::Level& level : rate.levels) {
      for (const Arrhenius& term : level.terms) {
        Words values = arrhenius_words(term, forward_order(reaction));
        values.insert(values.begin(), atmospheres(level.pressure_Pa));
        keyword("PLOG", values);
      }
    }
  }

  void write_rate(const Chebyshev& rate, const Reaction& reaction) {
    write_head(reaction);
    const std::vector<Words> rows = spell(rate, forward_order(reaction));
    keyword("TCHEB", {spell(rate.min_temperature_K), spell(rate.max_temperature_K)});
    keyword("PCHEB", {atmospheres(rate.min_pressure_Pa), atmospheres(rate.max_pressure_Pa)});
    keyword("CHEB", {std::to_string(rows.size()), std::to_string(rows[0].size())});
    constexpr std::ptrdiff_t in_a_line = 4;
    for (const Words& row : rows) {
      for (auto first = row.begin(); first != row.end();) {
        const auto last = first + std::min(in_a_line, row.end() - first);
        keyword("CHEB", {std::exchange(first, last), last});
      }
    }
  }

  // Chemkin's default is always 1, so any other is written out for each species.
  void write_efficiencies(const Collider& collider) {
    Words words;
    const auto add = [&](std::size_t species, double efficiency) {
      words.push_back(fmt::format("{}/{}/", mechanism_.species[species].name, spell(efficiency)));
    };
    for (const auto& [species, efficiency] : collider.efficiencies) add(species, efficiency);
    for (std::size_t i = 0; collider.default_efficiency != 1 && i < mechanism_.species.size();
         ++i) {
      if (!find_term(collider.efficiencies, i)) add(i, collider.default_efficiency);
    }
    if (!words.empty()) text_ += gas::wrap("  ", words, " ", 2, chemkin_width) + '\n';
  }

  const MechanismData& mechanism_;
  std::vector<std::string_view> digit_first_names_;
  std::string text_;
};

}  // namespace

std::string to_chemkin(const MechanismData& mechanism) {
  gas::require_gas(mechanism, "Chemkin");
  return ChemkinWriter(mechanism).write();
}

}  // namespace kindling
