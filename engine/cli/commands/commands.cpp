#include "cli/commands/commands.hpp"

#include <kindling/error.hpp>

#include <ostream>

#include "cli/arguments/command_line.hpp"

namespace kindling::cli {
namespace {

template <class Own>
ExitStatus start(const Own& own, const std::vector<std::string>& words, const Console& console) {
  if constexpr (is_shared_among_ranks<Own>) {
    const auto question = [&](const Mechanism& mechanism) { return make_question(own, mechanism); };
    return run_on_ranks({words, own.mechanism, own.solver, own.cells.path, own.out, question},
                        console, [&](const Ranks& ranks) { return execute(own, console, ranks); });
  } else {
    return execute(own, console);
  }
}

}  // namespace

ExitStatus run_command_line(const std::vector<std::string>& words, const Console& console) {
  try {
    ExitStatus status = words.empty() ? unusable_input : all_is_well;
    if (const std::optional<Arguments> arguments = parse_command_line(words, console)) {
      status =
          std::visit([&](const auto& given) { return start(given, words, console); }, *arguments);
    }
    if (!console.out.flush()) throw Error("cannot write to standard output");
    return status;
  } catch (const std::bad_alloc&) {
    console.err << "error: out of memory\n";
  } catch (const std::exception& error) {
    console.err << "error: " << error.what() << '\n';
  }
  return unusable_input;
}

}  // namespace kindling::cli
