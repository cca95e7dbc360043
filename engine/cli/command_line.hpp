// Turns a command line into a call of one command.
#pragma once

#include <string>
#include <vector>

#include "cli/console.hpp"

namespace kindling::cli {

// The arguments are those after the program's name. Reports every error on the console.
ExitStatus run_command_line(const std::vector<std::string>& arguments, const Console& console);

}  // namespace kindling::cli
