#include "text/diagnostics.hpp"

#include <fmt/format.h>
#include <kindling/error.hpp>

#include "text/limits.hpp"
#include "text/strings.hpp"

namespace kindling {
namespace {

constexpr std::size_t longest_cause = 500;
constexpr std::size_t longest_shown_line = 160;

std::string message(Location where, std::string_view cause) {
  return fmt::format("{}: {}", to_string(where), printable(cause, longest_cause));
}

}  // namespace

void Diagnostics::record(Location where, std::string_view cause) {
  if (error_count_++ > 0) errors_ += '\n';
  errors_ += message(where, cause);
  if (const std::string_view line = trim(where.file->line(where.line)); !line.empty()) {
    errors_ += fmt::format("\n{:>7} | {}", where.line, printable(line, longest_shown_line));
  }
}

void Diagnostics::error(Location where, std::string_view cause) {
  record(where, cause);
  if (error_count_ >= limits::errors) {
    throw Error(fmt::format("{}\nstopped after {} errors", errors_, error_count_));
  }
}

void Diagnostics::fatal(Location where, std::string_view cause) {
  record(where, cause);
  throw Error(errors_);
}

void Diagnostics::warning(Location where, std::string_view cause) {
  if (++warning_count_ <= limits::warnings) {
    warnings_.push_back(message(where, cause));
  } else if (warning_count_ == limits::warnings + 1) {
    warnings_.push_back(to_string(where));
  }
}

void Diagnostics::throw_if_errors() const {
  if (has_errors()) throw Error(errors_);
}

std::vector<std::string> Diagnostics::warnings() const {
  std::vector<std::string> all = warnings_;
  if (warning_count_ > limits::warnings) {
    all.back() += fmt::format(": {} more warnings, from here on, are not shown",
                              warning_count_ - limits::warnings);
  }
  return all;
}

}  // namespace kindling
