// What the C interface's handles hold, and the guard that keeps exceptions from crossing it.
#pragma once

#include <kindling/kindling.h>
#include <kindling/kindling.hpp>

#include <algorithm>
#include <atomic>
#include <functional>
#include <new>
#include <string>
#include <string_view>
#include <vector>

struct kindling_mechanism {
  kindling::Mechanism mechanism;
};

struct kindling_solver {
  kindling::Mechanism mechanism;
  kindling::Options options;
  kindling::Solver solver{mechanism, options};
  // Takes the place of the solver's own once the solver is distributed over ranks.
  std::function<kindling::Statistics(const kindling::Cells&, double)> advance;
  std::vector<kindling::NamedColumn> parameters;  // kept, so that a call allocates nothing
  std::vector<kindling::Series> forcing;
  std::atomic_flag in_use;
};

namespace kindling::c {

template <class T>
T& required(T* pointer, const char* name) {
  if (pointer == nullptr) throw Error(std::string(name) + " is null");
  return *pointer;
}

inline int report(kindling_error* error, int code, std::string_view message) {
  if (error != nullptr) {
    error->code = code;
    error->message[message.copy(error->message, sizeof error->message - 1)] = '\0';
  }
  return code;
}

template <class Action>
int guarded(kindling_error* error, Action action) noexcept {
  try {
    action();
    return report(error, KINDLING_SUCCESS, "");
  } catch (const Error& failure) {
    return report(error, KINDLING_UNUSABLE_INPUT, failure.what());
  } catch (const std::bad_alloc&) {
    return report(error, KINDLING_OUT_OF_MEMORY, "out of memory");
  } catch (const std::exception& failure) {
    return report(error, KINDLING_INTERNAL_ERROR, failure.what());
  }
}

}  // namespace kindling::c
