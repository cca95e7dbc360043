#include "formats/yaml/units.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "text/numbers.hpp"
#include "text/strings.hpp"

namespace kindling::yaml {
namespace {

// Powers of kg, m, s, K and kmol.
using Dimension = std::array<double, 5>;
constexpr Dimension mass{1, 0, 0, 0, 0};
constexpr Dimension length{0, 1, 0, 0, 0};
constexpr Dimension duration{0, 0, 1, 0, 0};
constexpr Dimension temperature{0, 0, 0, 1, 0};
constexpr Dimension quantity{0, 0, 0, 0, 1};
constexpr Dimension volume{0, 3, 0, 0, 0};
constexpr Dimension force{1, 1, -2, 0, 0};
constexpr Dimension pressure{1, -1, -2, 0, 0};
constexpr Dimension energy{1, 2, -2, 0, 0};
constexpr Dimension molar_energy{1, 2, -2, 0, -1};
constexpr Dimension molar_entropy{1, 2, -2, -1, -1};

struct Unit {
  double size_si = 1;
  Dimension dimension{};

  [[nodiscard]] bool measures(const Dimension& other) const {
    // Fractional orders leave rounding errors in the powers.
    return std::equal(dimension.begin(), dimension.end(), other.begin(),
                      [](double a, double b) { return std::abs(a - b) < 1e-6; });
  }
};

struct NamedUnit {
  std::string_view name;
  Unit unit;
};

constexpr auto named_units = std::to_array<NamedUnit>({
    {"1", {}},
    {"g", {1e-3, mass}},
    {"m", {1, length}},
    {"micron", {1e-6, length}},
    {"angstrom", {1e-10, length}},
    {"s", {1, duration}},
    {"min", {60, duration}},
    {"hr", {3600, duration}},
    {"K", {1, temperature}},
    {"mol", {1e-3, quantity}},
    {"gmol", {1e-3, quantity}},
    {"mole", {1e-3, quantity}},
    {"kgmol", {1, quantity}},
    {"molec", {1 / avogadro_per_kmol, quantity}},
    {"l", {1e-3, volume}},
    {"L", {1e-3, volume}},
    {"liter", {1e-3, volume}},
    {"cc", {1e-6, volume}},
    {"N", {1, force}},
    {"dyn", {1e-5, force}},
    {"Pa", {1, pressure}},
    {"bar", {1e5, pressure}},
    {"atm", {atmosphere_Pa, pressure}},
    {"torr", {atmosphere_Pa / 760, pressure}},
    {"J", {1, energy}},
    {"cal", {calorie_J, energy}},
    {"erg", {1e-7, energy}},
    {"eV", {elementary_charge_C, energy}},
});

constexpr std::string_view prefixes = "TGMkhdcmunpf";
constexpr std::array prefix_sizes{1e12, 1e9,  1e6,  1e3,  1e2,   1e-1,
                                  1e-2, 1e-3, 1e-6, 1e-9, 1e-12, 1e-15};

std::optional<Unit> find_unit(std::string_view name) {
  for (const NamedUnit& named : named_units) {
    if (named.name == name) return named.unit;
  }
  const std::size_t prefix = name.empty() ? std::string_view::npos : prefixes.find(name.front());
  if (prefix == std::string_view::npos) return std::nullopt;
  for (const auto& [base, unit] : named_units) {
    if (base == name.substr(1)) return Unit{unit.size_si * prefix_sizes[prefix], unit.dimension};
  }
  return std::nullopt;
}

// Factors joined by * and /, each with an optional power: cm^3/mol/s.
Unit parse_unit(std::string_view text, const Node& node) {
  Unit product;
  for (double sign = 1;;) {
    const std::size_t end = text.find_first_of("*/");
    const std::string_view factor = trim(text.substr(0, end));
    const std::size_t caret = factor.find('^');
    const auto unit = find_unit(trim(factor.substr(0, caret)));
    const auto power = caret == std::string_view::npos ? 1 : parse_number(factor.substr(caret + 1));
    if (!unit || !power) node.fail(fmt::format("unknown unit '{}' in '{}'", factor, node.text()));
    product.size_si *= std::pow(unit->size_si, sign * *power);
    for (std::size_t i = 0; i < product.dimension.size(); ++i) {
      product.dimension[i] += unit->dimension[i] * sign * *power;
    }
    if (end == std::string_view::npos) return product;
    sign = text[end] == '/' ? -1 : 1;
    text.remove_prefix(end + 1);
  }
}

double size_of(const Unit& unit, const Dimension& wanted, std::string_view what, const Node& node) {
  if (!unit.measures(wanted)) {
    node.fail(fmt::format("'{}' does not have the units of {}", node.text(), what));
  }
  return unit.size_si;
}

// An activation energy may be given per amount, per molecule or as a temperature.
double activation_size_K(const Unit& unit, const Node& node) {
  if (unit.measures(temperature)) return unit.size_si;
  if (unit.measures(energy)) return unit.size_si / boltzmann_J_K;
  return size_of(unit, molar_energy, "an activation energy", node) / gas_constant_J_kmol_K;
}

struct Measure {
  double number = 0;
  std::optional<Unit> unit;
};

Measure parse_measure(const Node& node) {
  std::string_view text = node.text();
  const auto number = parse_number(take_word(text));
  if (!number) node.fail(fmt::format("'{}' is not a number", node.text()));
  if (trim(text).empty()) return {*number};
  return {*number, parse_unit(text, node)};
}

double convert(const Node& node, double default_size, const Dimension& wanted,
               std::string_view what) {
  const auto [number, unit] = parse_measure(node);
  const double value = number * (unit ? size_of(*unit, wanted, what, node) : default_size);
  if (!std::isfinite(value))
    node.fail(fmt::format("'{}' is out of range in SI units", node.text()));
  return value;
}

}  // namespace

Units Units::within(const Node& map) const {
  Units units = *this;
  const Node* settings = map.find("units");
  if (!settings) return units;
  for (const Node::Entry& setting : settings->entries()) {
    const std::string& name = setting.key.text();
    if (name == "mass" || name == "current") continue;  // nothing that is read depends on them
    const Unit unit = parse_unit(setting.value.text(), setting.value);
    const auto size = [&](const Dimension& wanted) {
      return size_of(unit, wanted, name, setting.value);
    };
    if (name == "length") {
      units.length_m_ = size(length);
    } else if (name == "time") {
      units.time_s_ = size(duration);
    } else if (name == "quantity") {
      units.quantity_kmol_ = size(quantity);
    } else if (name == "pressure") {
      units.pressure_Pa_ = size(pressure);
    } else if (name == "energy") {
      units.energy_J_ = size(energy);
    } else if (name == "activation-energy") {
      units.activation_K_ = activation_size_K(unit, setting.value);
    } else if (name != "temperature" || size(temperature) != 1) {
      setting.key.fail(fmt::format("the unit of '{}' cannot be set", name));
    }
  }
  return units;
}

double Units::temperature_K(const Node& value) const {
  return convert(value, 1, temperature, "a temperature");
}

double Units::pressure_Pa(const Node& value) const {
  return convert(value, pressure_Pa_, pressure, "a pressure");
}

double Units::enthalpy_J_kmol(const Node& value) const {
  return convert(value, energy_J_ / quantity_kmol_, molar_energy, "a molar enthalpy");
}

double Units::entropy_J_kmol_K(const Node& value) const {
  return convert(value, energy_J_ / quantity_kmol_, molar_entropy, "a molar entropy");
}

double Units::activation_temperature_K(const Node& value) const {
  const auto [number, unit] = parse_measure(value);
  return number * (unit ? activation_size_K(*unit, value) : rate_units().activation_K);
}

double Units::pre_exponential_si(const Node& value, double order) const {
  return convert(value, rate_units().coefficient_si(order), {0, 3 * (order - 1), -1, 0, 1 - order},
                 fmt::format("a rate coefficient of order {:g}", order));
}

gas::RateUnits Units::rate_units() const {
  const double per_m = 1 / length_m_;  // in this order, mol/cm^3 comes to 1000 exactly
  return {
      .concentration_kmol_m3 = per_m * per_m * per_m * quantity_kmol_,
      .time_s = time_s_,
      .activation_K = activation_K_.value_or(energy_J_ / quantity_kmol_ / gas_constant_J_kmol_K)};
}

}  // namespace kindling::yaml
