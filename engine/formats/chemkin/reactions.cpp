#include "formats/chemkin/reactions.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "formats/chemkin/auxiliary.hpp"
#include "formats/chemkin/equation.hpp"
#include "mechanism/reaction_terms.hpp"
#include "text/limits.hpp"
#include "text/strings.hpp"

namespace kindling::chemkin {
namespace {

// Decides which rate law a reaction's equation and auxiliary lines add up to.
class RateAssembler {
 public:
  RateAssembler(Reaction& reaction, const Auxiliary& auxiliary, Location where,
                Diagnostics& diagnostics)
      : reaction_(reaction), aux_(auxiliary), where_(where), diagnostics_(diagnostics) {}

  void assemble(const std::vector<double>& parameters, bool is_falloff) {
    const bool has_limit = !aux_.low.empty() || !aux_.high.empty();
    const bool has_chebyshev = !aux_.cheb.empty() || !aux_.tcheb.empty() || !aux_.pcheb.empty();
    if (!aux_.low.empty() + !aux_.high.empty() + !aux_.plog.empty() + has_chebyshev > 1) {
      throw Fault("a reaction can have only one of LOW, HIGH, PLOG and CHEB");
    }
    reaction_.duplicate = aux_.duplicate;
    reaction_.forward_orders = aux_.ford;
    if ((has_chebyshev || !aux_.plog.empty()) && !aux_.has_mixture_rule) {
      drop_third_body(has_chebyshev && is_falloff);
      reaction_.rate = has_chebyshev ? RateLaw(chebyshev()) : RateLaw(plog());
    } else if (is_falloff && has_limit) {
      set_falloff(parameters);
    } else if (aux_.has_mixture_rule) {
      throw Fault("LOWSP, TROESP and their kin need (+M) in the equation, and LOWMX");
    } else if (is_falloff) {
      throw Fault("a reaction with (+M) needs LOW or HIGH");
    } else if (has_limit || !aux_.troe.empty() || !aux_.sri.empty()) {
      throw Fault("LOW, HIGH, TROE and SRI need (+M) in the equation");
    } else {
      reaction_.rate = arrhenius(parameters, forward_order(reaction_));
    }
    set_efficiencies();
    set_reverse();
  }

 private:
  void warn(std::string_view cause) const { diagnostics_.warning(where_, cause); }

  [[nodiscard]] Arrhenius arrhenius(std::span<const double> values, double order) const {
    return aux_.units.to_si(values[0], values[1], values[2], order);
  }

  // These rates hold all dependence on pressure themselves.
  void drop_third_body(bool is_customary) {
    if (!aux_.troe.empty() || !aux_.sri.empty())
      warn("TROE and SRI are ignored beside PLOG or CHEB");
    if (!reaction_.collider) return;
    if (!is_customary || reaction_.collider->default_efficiency == 0)
      warn("a PLOG or CHEB rate follows the whole pressure, so its collider is ignored");
    reaction_.collider.reset();
  }

  [[nodiscard]] Plog plog() const {
    Plog rate;
    for (const std::vector<double>& row : aux_.plog) {
      gas::add_plog_term(rate, row[0] * atmosphere_Pa,
                         arrhenius(std::span(row).subspan(1), forward_order(reaction_)));
    }
    return rate;
  }

  [[nodiscard]] Chebyshev chebyshev() const {
    const std::vector<double>& values = aux_.cheb;
    const auto is_size = [](double n) {
      return n >= 1 && n <= limits::chebyshev_terms && n == std::trunc(n);
    };
    if (values.size() < 2 || !is_size(values[0]) || !is_size(values[1])) {
      throw Fault(fmt::format("CHEB must start with its numbers of rows and columns, from 1 to {}",
                              limits::chebyshev_terms));
    }
    if (static_cast<double>(values.size() - 2) != values[0] * values[1]) {
      throw Fault(fmt::format("CHEB announces {:g} by {:g} coefficients, but has {}", values[0],
                              values[1], values.size() - 2));
    }
    if (aux_.tcheb.empty()) warn("without TCHEB, the range is Chemkin's 300 to 2500 K");
    if (aux_.pcheb.empty()) warn("without PCHEB, the range is Chemkin's 0.001 to 100 atm");
    const auto range_K = aux_.tcheb.empty() ? std::vector{300.0, 2500.0} : aux_.tcheb;
    const auto range_atm = aux_.pcheb.empty() ? std::vector{0.001, 100.0} : aux_.pcheb;
    Chebyshev rate{range_K[0], range_K[1], range_atm[0] * atmosphere_Pa,
                   range_atm[1] * atmosphere_Pa};
    const auto columns = static_cast<std::ptrdiff_t>(values[1]);
    for (auto row = values.begin() + 2; row != values.end(); row += columns) {
      rate.coefficients.emplace_back(row, row + columns);
    }
    rate.coefficients[0][0] += std::log10(aux_.units.coefficient_si(forward_order(reaction_)));
    return rate;
  }

  void set_falloff(const std::vector<double>& parameters) {
    reaction_.rate = Falloff();  // so that M adds nothing to the order
    const Falloff usual = falloff(parameters, {aux_.low, aux_.troe, aux_.sri});
    if (aux_.bath_gases.empty()) return void(reaction_.rate = usual);
    if (usual.chemically_activated || reaction_.collider->default_efficiency == 0)
      throw Fault("LOWSP, TROESP and their kin need (+M) in the equation, and LOWMX");
    BathGases& rate = reaction_.rate.emplace<BathGases>(BathGases{usual});
    for (const auto& [species, gas] : aux_.bath_gases) {
      if (gas.low.empty()) throw Fault("each species with TROESP or SRISP needs its LOWSP");
      rate.gases.push_back({species, falloff(parameters, gas)});
    }
  }

  // The reaction's own line holds the limit that LOW or HIGH does not.
  [[nodiscard]] Falloff falloff(const std::vector<double>& parameters,
                                const Auxiliary::BathGas& gas) const {
    Falloff rate{.chemically_activated = !aux_.high.empty()};
    const auto& [low, troe, sri] = gas;
    const double order = forward_order(reaction_);
    rate.low = arrhenius(rate.chemically_activated ? parameters : low, rate.low_order(order));
    rate.high =
        arrhenius(rate.chemically_activated ? aux_.high : parameters, rate.high_order(order));
    if (!troe.empty() && !sri.empty()) throw Fault("a reaction cannot have both TROE and SRI");
    if (!troe.empty()) {
      rate.broadening =
          Troe{troe[0], troe[1], troe[2], troe.size() > 3 ? std::optional(troe[3]) : std::nullopt};
    } else if (!sri.empty()) {
      rate.broadening =
          Sri{sri[0], sri[1], sri[2], sri.size() > 3 ? sri[3] : 1, sri.size() > 4 ? sri[4] : 0};
    }
    return rate;
  }

  void set_efficiencies() {
    if (aux_.efficiencies.empty()) return;
    if (reaction_.collider && reaction_.collider->default_efficiency != 0) {
      reaction_.collider->efficiencies = aux_.efficiencies;
    } else {
      warn("the efficiencies are ignored, because the rate does not depend on M");
    }
  }

  void set_reverse() {
    if (!aux_.rev.empty()) {
      const bool has_rate = aux_.rev[0] != 0;
      if (has_rate && !reaction_.reversible) warn("REV makes the reaction reversible despite '=>'");
      reaction_.reversible = has_rate;
    }
    if (!reaction_.reversible) {
      if (!aux_.rord.empty()) warn("RORD is ignored, because the reaction is irreversible");
      return;
    }
    reaction_.reverse_orders = aux_.rord;
    if (aux_.rev.empty()) return;
    if (!std::holds_alternative<Arrhenius>(reaction_.rate)) {
      throw Fault(
          "REV on a pressure-dependent reaction is not supported; write the reverse as a "
          "reaction of its own");
    }
    reaction_.reverse_rate = arrhenius(aux_.rev, reverse_order(reaction_));
  }

  Reaction& reaction_;
  const Auxiliary& aux_;
  Location where_;
  Diagnostics& diagnostics_;
};

// An efficiency list has '=' too if the name of a species does.
bool starts_reaction(const Line& line) {
  return line.text.find('=') != std::string_view::npos && !line.text.ends_with('/');
}

// Takes a line off the front, with those that & joins to it.
std::string take_statement(std::span<const Line>& lines) {
  std::string text;
  for (bool continues = true; continues && !lines.empty(); lines = lines.subspan(1)) {
    text += lines.front().text;
    continues = text.ends_with('&');
    if (continues) text.back() = ' ';
  }
  return text;
}

// Takes A, b and E off the end of a reaction's line.
std::vector<double> take_parameters(std::string_view& text) {
  const std::vector<std::string_view> fields = split_fields(text);
  std::vector<double> parameters;
  for (const std::string_view field :
       std::span(fields).last(std::min<std::size_t>(3, fields.size()))) {
    const auto number = parse_fortran_number(field.substr(0, field.size() - field.ends_with(',')));
    if (!number || fields.size() < 4) {
      throw Fault(
          fmt::format("expected the numbers A, b and E after the equation, but found '{}'", field));
    }
    parameters.push_back(*number);
  }
  text = {text.data(), fields.end()[-3].data()};
  return parameters;
}

void read_reaction(std::string_view statement, std::span<const Line> auxiliary_lines,
                   Location where, const EquationParser& parser, const gas::RateUnits& units,
                   gas::Draft& draft) {
  const std::vector<double> parameters = take_parameters(statement);
  const gas::Equation equation = parser.parse(statement, where);
  Reaction reaction = draft.start_reaction(equation, where);
  const Auxiliary auxiliary = read_auxiliary(auxiliary_lines, units, draft);
  RateAssembler(reaction, auxiliary, where, draft.diagnostics())
      .assemble(parameters, !equation.reactants.falloff_collider.empty());
  draft.add_reaction(std::move(reaction), where);
}

}  // namespace

void read_reactions(std::span<const Line> section, gas::Draft& draft) {
  Diagnostics& diagnostics = draft.diagnostics();
  gas::RateUnits units;
  std::string_view unit_words = section.front().text;
  take_word(unit_words);
  diagnostics.attempt(section.front().where, [&] { read_units(unit_words, units); });

  const EquationParser parser(draft);
  for (auto lines = section.subspan(1); !lines.empty();) {
    const Location where = lines.front().where;
    const std::string statement = take_statement(lines);
    const auto next = std::find_if(lines.begin(), lines.end(), starts_reaction);
    diagnostics.attempt(where, [&] {
      if (statement.find('=') == std::string::npos) {
        throw Fault("expected a reaction, with one of the arrows '=', '<=>' and '=>'");
      }
      read_reaction(statement, {lines.begin(), next}, where, parser, units, draft);
    });
    lines = {next, lines.end()};
  }
}

}  // namespace kindling::chemkin
