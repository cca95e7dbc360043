// The values of options: counts, quantities with units, settings. A bad one is an Error that
// starts with the option's name.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "host/option_fields.hpp"
#include "tables/cell_layout.hpp"
#include "tables/mixtures.hpp"

namespace kindling::cli {

enum class Dimension { none, time, temperature, pressure, mixing_ratio };

// "20atm", "1 us" or "25C" in SI units, which a bare number already has.
double parse_quantity(OptionText value, Dimension dimension, Sign sign);

// The place of the word among these.
std::size_t parse_choice(OptionText value, const Choices& words);

// "4096" or "1e6".
std::uint64_t parse_count(OptionText value, std::uint64_t least, std::uint64_t most);

// "0,1ms,2ms", ascending.
std::vector<double> parse_times(OptionText value);

// "1atm,5atm" or "1000:1600:7", which is seven even steps. All are positive.
std::vector<double> parse_grid(OptionText value, Dimension dimension);

// "TEMP=280" or "O3=40ppb"
Setting parse_setting(OptionText value);

}  // namespace kindling::cli
