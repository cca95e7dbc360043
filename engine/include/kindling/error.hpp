// The exception for unusable input.
#pragma once

#include <kindling/export.h>

#include <stdexcept>

namespace kindling {
inline namespace KINDLING_ABI {

/// A file, option or argument that cannot be used. The message names the cause, and for a file
/// its path and line. A cell that fails is never an exception: it gets a Status.
class KINDLING_API Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace KINDLING_ABI
}  // namespace kindling
