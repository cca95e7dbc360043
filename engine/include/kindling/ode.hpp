// Solves a stiff system of the user's own, M y' = f(t, y), with the integrator that cells use.
#pragma once

#include <kindling/export.h>
#include <kindling/status.hpp>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <optional>
#include <span>
#include <vector>

namespace kindling {
inline namespace KINDLING_ABI {
namespace ode {

/// Writes its values for the state y at time t. NaN says that y is out of range.
using Function = std::function<void(double t, std::span<const double> y, std::span<double> values)>;

struct Place {
  std::size_t row = 0;
  std::size_t column = 0;
};

struct MassEntry {
  std::size_t row = 0;
  std::size_t column = 0;
  double value = 0;
};

/// Entries of a matrix at the same place add up. Later releases add members at the end.
struct System {
  Function rhs;
  /// df/dy, in the order of `jacobian_pattern`. Without it, differences of `rhs` serve.
  Function jacobian;
  std::vector<Place> jacobian_pattern;  ///< empty means all of the matrix, row by row
  std::vector<MassEntry> mass;          ///< empty means the identity; it may be singular
  std::size_t event_count = 0;
  Function events;  ///< an event is where one of these values changes sign
};

/// Later releases add members at the end, so set them by name.
struct Options {
  double start = 0;
  double end = 0;
  std::vector<double> times;  ///< ascending; empty means the start and every step
  double rtol = 1e-6;
  std::vector<double> atol{1e-12};  ///< one for all, or one for each unknown
  int max_steps = 100000;
  double max_step = std::numeric_limits<double>::infinity();  ///< so that no pulse is stepped over
};

/// `y` lasts until the observer returns.
struct Point {
  double time = 0;
  std::span<const double> y;
  std::optional<std::size_t> event;
};

/// Sees the output times and the events in order. Returns false to stop there.
using Observer = std::function<bool(const Point&)>;

struct Result {
  Status status = Status::ok;
  double time = 0;  ///< that of y: the end, the stop, or the last good step
  std::uint64_t steps = 0;
  std::uint64_t rhs = 0;
  std::uint64_t jacobians = 0;
  std::uint64_t factorizations = 0;
};

/// Advances y in place. With a singular M it first makes y consistent, keeping M y. Throws Error
/// for unusable arguments and for a system whose index is above 1 at the start.
KINDLING_API Result solve(const System& system, std::span<double> y, const Options& options,
                          const Observer& observer = {});

}  // namespace ode
}  // namespace KINDLING_ABI
}  // namespace kindling
