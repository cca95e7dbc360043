#include "formats/yaml/thermo.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "formats/yaml/keys.hpp"

namespace kindling::yaml {
namespace {

using Row = std::vector<double>;

// Both NASA forms: the seven-coefficient one lacks the first two terms.
ThermoFit from_nasa(const Row& row) {
  ThermoFit fit{};
  std::copy_backward(row.begin(), row.end(), fit.end());
  return fit;
}

// With t = T / 1000 K, cp = A + B t + C t^2 + D t^3 + E / t^2 in J/mol/K. F, in kJ/mol, and G are
// the integration constants of h and s.
ThermoFit from_shomate(const Row& row) {
  const double a = row[0], b = row[1], c = row[2], d = row[3], e = row[4], f = row[5], g = row[6];
  ThermoFit fit{e * 1e6, 0, a, b / 1e3, c / 1e6, d / 1e9, 0, f * 1e3, g - a * std::log(1e3)};
  for (double& term : fit) term /= gas_constant_J_kmol_K / 1e3;
  return fit;
}

Thermo read_polynomials(const Node& node, const Units& units, std::size_t row_size,
                        ThermoFit (*to_fit)(const Row&)) {
  Thermo thermo;
  const Node& ranges = node.at("temperature-ranges");
  for (const Node* bound : ranges.items()) thermo.bounds_K.push_back(units.temperature_K(*bound));
  for (const Node* item : node.at("data").items()) {
    const Row row = item->numbers();
    if (row.size() != row_size) {
      item->fail(fmt::format("expected {} coefficients, but found {}", row_size, row.size()));
    }
    thermo.fits.push_back(to_fit(row));
  }
  if (thermo.fits.empty() || thermo.bounds_K.size() != thermo.fits.size() + 1) {
    ranges.fail(fmt::format("{} temperatures cannot bound {} rows of data", thermo.bounds_K.size(),
                            thermo.fits.size()));
  }
  return thermo;
}

// h = h0 + cp0 (T - T0) and s = s0 + cp0 ln(T / T0)
Thermo read_constant_cp(const Node& node, const Units& units) {
  const auto get = [&](std::string_view key, auto convert, double otherwise) {
    const Node* value = node.find(key);
    return value ? (units.*convert)(*value) : otherwise;
  };
  refuse_stand_ins(node, "model T-min T-max reference-pressure", "T0 h0 s0 cp0");
  const double t0 = get("T0", &Units::temperature_K, 298.15);
  if (!(t0 > 0)) node.fail("T0 must be positive");
  const double h0 = get("h0", &Units::enthalpy_J_kmol, 0) / gas_constant_J_kmol_K;
  const double s0 = get("s0", &Units::entropy_J_kmol_K, 0) / gas_constant_J_kmol_K;
  const double cp = get("cp0", &Units::entropy_J_kmol_K, 0) / gas_constant_J_kmol_K;
  // Fits are extrapolated, so the range is only a label. Files give ".inf" for no upper end.
  const Node* top = node.find("T-max");
  const bool has_top = top && top->text().find("inf") == std::string::npos;
  const double low = get("T-min", &Units::temperature_K, 0);
  return {.bounds_K = {low, has_top ? units.temperature_K(*top) : low + 6000},
          .fits = {{0, 0, cp, 0, 0, 0, 0, h0 - cp * t0, s0 - cp * std::log(t0)}}};
}

Thermo read_model(const Node& node, const Units& units) {
  const Node& model = node.at("model");
  if (model.text() == "NASA7") return read_polynomials(node, units, 7, from_nasa);
  if (model.text() == "Shomate") return read_polynomials(node, units, 7, from_shomate);
  if (model.text() == "constant-cp") return read_constant_cp(node, units);
  if (model.text() != "NASA9") {
    model.fail(fmt::format(
        "the thermo model '{}' is not supported; NASA7, NASA9, Shomate and constant-cp are",
        model.text()));
  }
  Thermo thermo = read_polynomials(node, units, 9, from_nasa);
  thermo.upper_fit_owns_seam = true;
  return thermo;
}

}  // namespace

Thermo read_thermo(const Node& thermo, const Units& outer_units) {
  refuse_misspelt_keys(thermo, "reference-pressure units T0 h0 s0 cp0");
  const Units units = outer_units.within(thermo);
  Thermo result = read_model(thermo, units);
  if (const Node* reference = thermo.find("reference-pressure")) {
    const double pressure_Pa = units.pressure_Pa(*reference);
    if (!(pressure_Pa > 0)) reference->fail("the reference pressure must be positive");
    // s(1 atm) = s(p) + R ln(p / 1 atm)
    for (ThermoFit& fit : result.fits) fit.back() += std::log(pressure_Pa / atmosphere_Pa);
  }
  return result;
}

}  // namespace kindling::yaml
