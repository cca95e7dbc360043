// The files that one command writes.
#pragma once

#include <kindling/status.hpp>

#include <functional>
#include <optional>
#include <vector>

#include "cli/output/console.hpp"
#include "cli/output/plot.hpp"
#include "text/output_file.hpp"

namespace kindling::cli {

// They are opened before the work, so that a bad path does not waste it. None may be an input or
// another of them, and none appears unless all can.
class Outputs {
 public:
  using Path = std::filesystem::path;

  // An empty path means that there is no such file.
  struct Paths {
    Path out, stats, plot, budget, sensitivity;
    std::vector<Path> inputs;
    Path cells;
    bool out_may_be_cells = false;
    Path profiles;
  };

  Outputs(const Paths& paths, const Console& console);

  [[nodiscard]] OutputFile& out() { return *out_; }
  [[nodiscard]] OutputFile* budget() { return budget_ ? &*budget_ : nullptr; }
  [[nodiscard]] OutputFile* sensitivity() { return sensitivity_ ? &*sensitivity_ : nullptr; }
  [[nodiscard]] OutputFile* profiles() { return profiles_ ? &*profiles_ : nullptr; }
  // For what the command has to show: standard output, unless a file goes there.
  [[nodiscard]] std::ostream& screen() const { return screen_; }
  [[nodiscard]] bool wants_plot() const { return plot_.has_value(); }
  // If only the plot cannot be drawn, the others are written before the Error.
  void commit(const Statistics& statistics = {}, const std::function<Plot()>& make_plot = {});

 private:
  std::optional<OutputFile> out_;
  std::optional<OutputFile> stats_;
  std::optional<OutputFile> plot_;
  std::optional<OutputFile> budget_;
  std::optional<OutputFile> sensitivity_;
  std::optional<OutputFile> profiles_;
  std::reference_wrapper<std::ostream> screen_;
};

}  // namespace kindling::cli
