#include "cli/output/outputs.hpp"

#include <kindling/error.hpp>

#include "cli/output/json.hpp"
#include "text/strings.hpp"

namespace kindling::cli {

Outputs::Outputs(const Paths& paths, const Console& console) : screen_(console.out) {
  if (paths.plot.has_extension() &&
      !equals_ignoring_case(paths.plot.extension().string(), ".svg")) {
    throw Error(paths.plot.string() + ": plots are SVG, so end the name in .svg");
  }
  std::vector<Path> taken = paths.inputs;
  const auto open = [&](std::optional<OutputFile>& file, const Path& path, bool may_be_cells) {
    if (path.empty()) return;
    file.emplace(path, console.out);
    for (const Path& other : taken) file->protect(other);
    if (!may_be_cells) file->protect(paths.cells == "-" ? "/dev/stdin" : paths.cells);
    taken.push_back(path);
    if (file->is_stream()) screen_ = console.err;
  };
  open(out_, paths.out, paths.out_may_be_cells);
  open(stats_, paths.stats, false);
  open(plot_, paths.plot, false);
  open(budget_, paths.budget, false);
  open(sensitivity_, paths.sensitivity, false);
  open(profiles_, paths.profiles, false);
}

void Outputs::commit(const Statistics& statistics, const std::function<Plot()>& make_plot) {
  if (stats_) stats_->write(spell(as_json(statistics)));
  std::exception_ptr plot_failure;
  try {
    if (plot_) plot_->write(draw_svg(make_plot()));
  } catch (const Error&) {
    plot_failure = std::current_exception();
    plot_.reset();
  }
  // What a stream has got cannot be taken back, so the files go first.
  for (const bool streams : {false, true}) {
    for (std::optional<OutputFile>* file :
         {&out_, &stats_, &plot_, &budget_, &sensitivity_, &profiles_}) {
      if (*file && (*file)->is_stream() == streams) (*file)->prepare();
    }
  }
  // A table that is advanced in place comes last, so that an error never follows it.
  for (std::optional<OutputFile>* file :
       {&profiles_, &sensitivity_, &budget_, &plot_, &stats_, &out_}) {
    if (*file) (*file)->commit();
  }
  if (plot_failure) std::rethrow_exception(plot_failure);
}

}  // namespace kindling::cli
