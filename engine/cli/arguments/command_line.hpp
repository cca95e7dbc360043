// Turns the words of a command line into a command's arguments.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/arguments/arguments.hpp"
#include "cli/output/console.hpp"

namespace kindling::cli {

// Empty if it has printed the help or the version instead. Throws an Error for a bad word.
std::optional<Arguments> parse_command_line(const std::vector<std::string>& words,
                                            const Console& console);

}  // namespace kindling::cli
