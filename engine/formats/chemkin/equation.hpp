// Cuts a Chemkin equation into species, coefficients and third bodies.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "formats/gas/draft.hpp"

namespace kindling::chemkin {

// Blanks mean nothing, and a name may start with a digit or hold any of + = ( ). So the only way
// to read an equation is to take, at each place, the longest declared name that could end there.
class EquationParser {
 public:
  explicit EquationParser(const gas::Draft& draft);

  // Throws a Fault.
  [[nodiscard]] gas::Equation parse(std::string_view text, Location where) const;

 private:
  // Returns whether the side has a photon.
  bool take_side(std::string_view& text, gas::Equation::Side& side) const;
  void take_falloff_collider(std::string_view& text, gas::Equation::Side& side) const;
  [[nodiscard]] std::optional<gas::NamedAmount> take_term(std::string_view& text,
                                                          bool any_case) const;
  [[nodiscard]] std::size_t name_length(std::string_view text, std::string_view closer,
                                        bool any_case) const;

  const gas::Draft& draft_;
  std::size_t longest_name_ = 2;
};

}  // namespace kindling::chemkin
