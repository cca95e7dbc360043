// Writes the cells that have failed as a table that the command can replay.
#pragma once

#include <kindling/cells.hpp>
#include <kindling/mechanism.hpp>
#include <kindling/options.hpp>

#include <filesystem>

#include "host/host_layout.hpp"
#include "reactor/reactor_model.hpp"

namespace kindling {

struct FailedCall {
  const Mechanism& mechanism;
  const Options& options;
  const ReactorModel& model;
  const HostLayout& layout;
  const Cells& cells;
  double dt_s;
};

// In SI units and mass fractions, with the command in a comment on the first line.
void write_failed_cells(const FailedCall& call, const std::filesystem::path& path);

}  // namespace kindling
