#include "formats/kpp/fortran/library.hpp"

#include <fmt/format.h>

#include <array>
#include <span>

#include "formats/kpp/syntax.hpp"

namespace kindling::kpp::fortran {
namespace {

struct Function {
  std::string_view names;
  std::string_view arguments;
  std::string_view value;
};

constexpr auto intrinsics = std::to_array<Function>({
    {"TAN DTAN", "X", "SIN(x) / COS(x)"},
    {"ASIN DASIN", "X", "ATAN(x / SQRT(1 - x * x))"},
    {"ACOS DACOS", "X", "2 * ATAN(SQRT((1 - x) / (1 + x)))"},
    {"ATAN2 DATAN2", "Y X", "ATAN(y / x) + MERGE(SIGN(4 * ATAN(1.), y), 0., x < 0)"},
    {"SINH DSINH", "X", "(EXP(x) - EXP(-x)) / 2"},
    {"COSH DCOSH", "X", "(EXP(x) + EXP(-x)) / 2"},
    {"TANH DTANH", "X", "1 - 2 / (EXP(2 * x) + 1)"},
    {"POW", "X Y", "REAL(x)**y"},
    {"SIGN DSIGN ISIGN", "A B", "MERGE(-ABS(a), ABS(a), b < 0)"},
    {"DIM DDIM IDIM", "X Y", "MAX(x - y, 0)"},
    {"MOD DMOD AMOD FMOD", "A P", "a - p * INT(REAL(a) / p)"},
    {"MODULO", "A P", "a - p * FLOOR(REAL(a) / p)"},
    {"CEILING", "A", "-FLOOR(-a)"},
    {"NINT IDNINT", "A", "INT(a + SIGN(0.5, a))"},
    {"AINT DINT", "A", "REAL(INT(a))"},
    {"ANINT DNINT", "A", "REAL(NINT(a))"},
});

// The formulas are those of KPP 3's util/UserRateLaws.f90, and from ARR2 on those of KPP 2. Air is
// 1e6 CFACTOR molecules/cm3. No Fortran name starts with an underscore.
constexpr auto rate_laws = std::to_array<Function>({
    {"ARR ARR_ABC", "A0 B0 C0", "a0 * EXP(-b0 / TEMP) * (TEMP / 300)**c0"},
    {"ARR_AB", "A0 B0", "ARR(a0, b0, 0)"},
    {"ARR_AC", "A0 C0", "ARR(a0, 0, c0)"},
    {"EP2", "A0 C0 A2 C2 A3 C3",
     "ARR_AB(a0, c0) + EP3(0, 0, a3, c3) / (1 + EP3(0, 0, a3, c3) / ARR_AB(a2, c2))"},
    {"EP3", "A1 C1 A2 C2", "ARR_AB(a1, c1) + ARR_AB(a2, c2) * (1e6 * CFACTOR)"},
    {"FALL", "A0 B0 C0 A1 B1 C1 CF",
     "_FALLOFF(ARR(a0, b0, c0) * (1e6 * CFACTOR), ARR(a1, b1, c1), cf, 1)"},
    {"K3RD_JPL", "CAIR K0_300K N KINF_300K M FC",
     "K_3RD(TEMP, cair, k0_300k, n, kinf_300k, m, fc)"},
    {"K3RD_IUPAC", "CAIR K0_300K N KINF_300K M FC",
     "K_3RD_IUPAC(TEMP, cair, k0_300k, n, kinf_300k, m, fc)"},
    {"K3RD_JPL_ACTIVATION", "CAIR K0_298K N KINF_298K M A B",
     "_ACTIVATION(k0_298k * (298 / TEMP)**n * cair, kinf_298k * (298 / TEMP)**m, ARR_AB(a, b))"},
    {"ARR2", "A0 B0", "ARR(a0, -b0, 0)"},
    {"K_3RD", "T AIR K0 N K1 M F", "_FALLOFF(k0 * (300 / t)**n * air, k1 * (300 / t)**m, f, 1)"},
    {"K_3RD_IUPAC", "T AIR K0 N K1 M F",
     "_FALLOFF(k0 * (300 / t)**n * air, k1 * (300 / t)**m, f, 0.75 - 1.27 * LOG10(f))"},
    {"K_ARR", "K B T", "k * EXP(b * (1 / t - 3.3540e-3))"},
    {"_FALLOFF", "LOW HIGH F WIDTH",
     "low / (1 + low / high) * f**(1 / (1 + (LOG10(low / high) / width)**2))"},
    {"_ACTIVATION", "LOW HIGH K",
     "[_FALLOFF(low, high, 0.6, 1), k * (1 - _FALLOFF(low, high, 0.6, 1) / high)]"},
});

Unit& add_module(std::span<const Function> functions, Type type, Program& program) {
  Unit& module = program.units.emplace_back(Unit{Unit::Kind::module});
  for (const Function& function : functions) {
    Unit& unit = program.units.emplace_back(Unit{Unit::Kind::function, "", &module});
    for (const std::string_view name : split_words(function.arguments)) {
      unit.arguments.emplace_back(name);
      unit.declarations[unit.arguments.back()].type = type;
    }
    unit.body = {{Statement::Kind::assignment, {}, {parse_expression(function.value)}}};
    for (const std::string_view name : split_words(function.names))
      module.procedures[std::string(name)] = &unit;
  }
  return module;
}

}  // namespace

Library add_library(Program& program) {
  Unit& laws = add_module(rate_laws, Type::real, program);
  for (const auto& [name, place] : {std::pair("ASSOC", "1"), std::pair("DISSOC", "2")}) {
    laws.declarations[name] = {name, {}, Type::integer, {}, parse_expression(place), true};
  }
  return {&add_module(intrinsics, Type::any, program), &laws};
}

}  // namespace kindling::kpp::fortran
