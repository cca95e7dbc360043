// The kindling program.
#include <unistd.h>

#include <iostream>

#include "cli/commands/commands.hpp"

int main(int argc, char** argv) {
  return kindling::cli::run_command_line({argv + 1, argv + argc},
                                         {std::cout, std::cerr, isatty(STDERR_FILENO) == 1});
}
