// How both writers spell numbers and equations, in cm, mol, s and cal/mol.
#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "mechanism/mechanism_data.hpp"

namespace kindling::gas {

// Throws an Error for a KPP model.
void require_gas(const MechanismData& mechanism, std::string_view format);

// The shortest text that reads back exactly: 38700, 0.7, 1.2e+17.
std::string spell(double value);
// The same without the last bits' noise that converting units has left.
std::string spell_converted(double value);

// A, b and E
std::array<std::string, 3> spell(const Arrhenius& rate, double order);
std::vector<std::vector<std::string>> spell(const Chebyshev& rate, double order);

// The species of (+AR), if the reaction can be written so.
std::optional<std::size_t> named_collider(const Reaction& reaction);

std::string spell_equation(const MechanismData& mechanism, const Reaction& reaction);

// Whether the seven-coefficient form can hold it.
bool fits_nasa7(const Thermo& thermo);

// Whether the element has to be written with its weight.
bool has_own_weight(const Element& element);

// Marks the reactions that repeat one another, and no others, as Chemkin and Cantera demand.
void settle_duplicate_marks(std::vector<Reaction>& reactions);

// Chemkin-II reads no further, and says nothing of a number that it has cut short.
inline constexpr std::size_t chemkin_width = 80;

// The lines of a description, each after `prefix`, and broken where they are wider.
std::string prefix_lines(std::string_view text, std::string_view prefix, std::size_t width);

// Joins the words in lines. The separator ends in a blank.
std::string wrap(std::string_view opening, const std::vector<std::string>& words,
                 std::string_view separator, std::size_t indent, std::size_t width);

// Joins numbers in one of Chemkin's lines. Where they do not fit they are rounded, but keep ten
// digits.
std::string fit_line(std::string_view opening, std::vector<std::string> numbers,
                     std::string_view closing);

}  // namespace kindling::gas
