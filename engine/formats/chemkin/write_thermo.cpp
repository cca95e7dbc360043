#include "formats/chemkin/write_thermo.hpp"

#include <fmt/format.h>
#include <kindling/error.hpp>

#include <algorithm>
#include <initializer_list>

#include "formats/gas/draft.hpp"
#include "formats/gas/notation.hpp"
#include "text/numbers.hpp"
#include "text/strings.hpp"

namespace kindling::chemkin {
namespace {

using Composition = std::vector<gas::NamedAmount>;

// The customary spelling if that is exact, or else as many digits as the columns can hold.
std::string field(double value, std::size_t width, std::string text) {
  bool is_done = text.size() <= width && parse_number(text) == value;
  for (int digits = static_cast<int>(width); !is_done; --digits) {
    text = fmt::format("{:#.{}G}", value, digits);
    const std::size_t exponent = text.find('E');
    if (exponent != std::string::npos && text[exponent + 2] == '0') text.erase(exponent + 2, 1);
    is_done = text.size() <= width || digits == 1;
  }
  return fmt::format("{:>{}}", text, width);
}

std::string temperature_field(double temperature_K) {
  return field(temperature_K, 10, fmt::format("{:.3f}", temperature_K));
}

std::string coefficient_fields(std::initializer_list<double> values, std::size_t width) {
  std::string text;
  for (const double value : values)
    text += field(value, width, fmt::format("{:.{}E}", value, width - 7));
  return text;
}

Composition composition_of(const Species& species, const MechanismData& mechanism) {
  Composition composition;
  for (std::size_t i = 0; i < species.atoms.size(); ++i) {
    if (species.atoms[i] == 0) continue;
    composition.push_back({to_upper(mechanism.elements[i].symbol), species.atoms[i]});
  }
  return composition;
}

// Empty if the composition does not fit in so many fields.
std::string composition_fields(const Composition& composition, std::size_t fields,
                               std::size_t width) {
  std::string text;
  for (const auto& [symbol, count] : composition) {
    if (!std::all_of(symbol.begin(), symbol.end(), is_letter)) return {};
    text += fmt::format("{:<2}{:>{}}", symbol, gas::spell(count), width - 2);
    if (symbol.size() > 2 || gas::spell(count).size() > width - 2) return {};
  }
  return composition.size() <= fields ? text : "";
}

std::string nasa7_entry(const Species& species, const Composition& composition) {
  const std::vector<double>& bounds = species.thermo.bounds_K;
  const std::string fields = composition_fields(composition, 4, 5);
  // The seam has eight columns, but programs that know no fifth element read ten.
  std::string seam = field(bounds[1], 8, fmt::format("{:.2f}", bounds[1]));
  if (parse_number(seam) != bounds[1]) seam = temperature_field(bounds[1]);
  std::string text =
      fmt::format("{:<24}{:<20}G{}{}{:<14}1", species.name, fields,
                  temperature_field(bounds.front()), temperature_field(bounds.back()), seam);
  if (fields.empty()) {
    text += "&\n";
    for (const auto& [symbol, count] : composition) text += fmt::format(" {} {}", symbol, count);
  }
  const ThermoFit& low = species.thermo.fits.front();
  const ThermoFit& high = species.thermo.fits.back();
  return text + fmt::format("\n{:<79}2\n{:<79}3\n{:<79}4\n",
                            coefficient_fields({high[2], high[3], high[4], high[5], high[6]}, 15),
                            coefficient_fields({high[7], high[8], low[2], low[3], low[4]}, 15),
                            coefficient_fields({low[5], low[6], low[7], low[8]}, 15));
}

std::string nasa9_entry(const Species& species, const Composition& composition) {
  const Thermo& thermo = species.thermo;
  const std::string fields = composition_fields(composition, 5, 8);
  if (fields.empty() || thermo.fits.size() > 9) {
    throw Error(fmt::format("Chemkin's NASA-9 columns cannot hold the species '{}'", species.name));
  }
  // The enthalpies that the format has room for are left at zero: the fits alone count.
  std::string text = fmt::format("{}\n{:>2}        {:<40} 0{:13.5f}{:15.3f}\n", species.name,
                                 thermo.fits.size(), fields, species.weight_kg_kmol, 0.0);
  for (std::size_t i = 0; i < thermo.fits.size(); ++i) {
    const ThermoFit& a = thermo.fits[i];
    text += fmt::format(" {} {}7 -2.0 -1.0  0.0  1.0  2.0  3.0  4.0  0.0{:17.3f}\n{}\n{:<48}{}\n",
                        temperature_field(thermo.bounds_K[i]),
                        temperature_field(thermo.bounds_K[i + 1]), 0.0,
                        coefficient_fields({a[0], a[1], a[2], a[3], a[4]}, 16),
                        coefficient_fields({a[5], a[6]}, 16), coefficient_fields({a[7], a[8]}, 16));
  }
  return text;
}

}  // namespace

std::string thermo_sections(const MechanismData& mechanism) {
  std::string nasa7;
  std::string nasa9;
  for (const Species& species : mechanism.species) {
    const Composition composition = composition_of(species, mechanism);
    if (gas::fits_nasa7(species.thermo)) {
      nasa7 += nasa7_entry(species, composition);
    } else {
      nasa9 += nasa9_entry(species, composition);
    }
  }
  std::string text;
  if (!nasa7.empty()) text += "THERMO ALL\n   300.000  1000.000  5000.000\n" + nasa7 + "END\n\n";
  if (!nasa9.empty()) {
    text += "THERMO NASA9\n   200.000  1000.000  6000.000 20000.000\n" + nasa9 + "END\n\n";
  }
  return text;
}

}  // namespace kindling::chemkin
