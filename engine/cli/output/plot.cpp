#include "cli/output/plot.hpp"

#include <fmt/format.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>
#include <kindling/error.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <memory>

#include "text/strings.hpp"

// POSIX leaves this to the program, and only glibc's headers have it.
extern "C" char** environ;  // NOLINT(readability-redundant-declaration)

namespace kindling::cli {
namespace {

// Paul Tol's muted scheme, which colour-blind readers can tell apart.
constexpr std::array colours{"#332288", "#cc6677", "#117733", "#88ccee", "#ddcc77",
                             "#882255", "#44aa99", "#999933", "#aa4499"};
constexpr std::size_t longest_text = 60;

// Between single quotes gnuplot expands nothing, and runs no command in backquotes. Only a quote
// could end them, and the look-alike spares us its rules for doubling one.
std::string literal(std::string_view text) {
  std::string quoted = "'";
  for (const char c : printable(text, longest_text)) quoted += c == '\'' ? "’" : std::string(1, c);
  return quoted + "'";
}

std::string axis_commands(const char* name, const Axis& axis) {
  std::string text = fmt::format("set {0}label {1}\nset {0}tics nomirror\nset format {0} '%g'\n",
                                 name, literal(axis.label));
  if (axis.logarithmic) text += fmt::format("set logscale {}\n", name);
  if (axis.lowest) text += fmt::format("set {}range [{:e}:*]\n", name, *axis.lowest);
  return text;
}

std::string style(const Plot& plot, std::size_t k) {
  if (plot.curves[k].on_right_axis) return "axes x1y2 with lines lw 2 dt 2 lc 'black'";
  if (plot.only_points)
    return fmt::format("with points pt 7 ps 0.7 lc '{}'", colours[k % colours.size()]);
  return fmt::format("with {} lw 2 dt {} lc '{}'",
                     plot.marks_points ? "linespoints pt 7 ps 0.5" : "lines",
                     1 + k / colours.size(), colours[k % colours.size()]);
}

std::string preamble(std::size_t height = 440) {
  return fmt::format(
      "set encoding utf8\nset terminal svg size 760,{} noenhanced font 'sans,13' background "
      "'white'\n",
      height);
}

std::string bars_script(const Plot& plot) {
  std::string labels;
  std::string data;
  for (std::size_t k = 0; k < plot.bars.size(); ++k) {
    const Bar& bar = plot.bars[k];
    labels += fmt::format("{}{} {}", k > 0 ? ", " : "", literal(bar.label), k);
    data += fmt::format("{} {} 0x{}\n", bar.length, k, colours[bar.length > 0 ? 0 : 1] + 1);
  }
  return fmt::format(
      "{}{}set grid xtics lc '#dddddd' lt 1\nset ytics scale 0 ({})\nset yrange [{}:-0.6]\n"
      "set yzeroaxis lt -1\nplot '-' using ($1/2):2:(abs($1)/2):(0.35):3 with boxxyerror "
      "fs solid lc rgb variable notitle\n{}e\n",
      preamble(), axis_commands("x", plot.x), labels, static_cast<double>(plot.bars.size()) - 0.4,
      data);
}

std::string curves_script(const Plot& plot) {
  std::string script =
      "set key outside right top Left reverse\nset grid lc '#dddddd' lt 1\nset autoscale xfix\n" +
      axis_commands("x", plot.x) + axis_commands("y", plot.y);
  if (!plot.right.label.empty()) script += axis_commands("y2", plot.right);
  std::string data;
  for (std::size_t k = 0; k < plot.curves.size(); ++k) {
    const Curve& curve = plot.curves[k];
    script += fmt::format("{} '-' title {} {}", k == 0 ? "plot" : ",", literal(curve.title),
                          style(plot, k));
    for (std::size_t i = 0; i < curve.x.size(); ++i) {
      data += fmt::format("{} {}\n", curve.x[i], std::isfinite(curve.y[i]) ? curve.y[i] : NAN);
    }
    data += "e\n";
  }
  return script + '\n' + data;
}

std::string script_for(const Plot& plot) {
  constexpr std::size_t panel_height = 230;
  if (!plot.bars.empty()) return bars_script(plot);
  if (plot.panels.empty()) return preamble() + curves_script(plot);
  std::string script =
      preamble(panel_height * plot.panels.size()) +
      fmt::format("set multiplot layout {},1\nset lmargin 12\n", plot.panels.size());
  for (const Plot& panel : plot.panels) script += "unset logscale\n" + curves_script(panel);
  return script + "unset multiplot\n";
}

// A file without a name, so that nothing is left behind and no pipe can fill up.
class Scratch {
 public:
  explicit Scratch(std::string_view text = "") {
    if (!file_ || std::fwrite(text.data(), 1, text.size(), file_.get()) != text.size() ||
        std::fseek(file_.get(), 0, SEEK_SET) != 0) {
      throw Error("cannot write a temporary file for gnuplot");
    }
  }

  [[nodiscard]] int descriptor() const { return fileno(file_.get()); }

  [[nodiscard]] std::string text() const {
    std::string all(std::max<off_t>(lseek(descriptor(), 0, SEEK_END), 0), ' ');
    all.resize(std::max<ssize_t>(pread(descriptor(), all.data(), all.size(), 0), 0));
    return all;
  }

 private:
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_{std::tmpfile(), std::fclose};
};

}  // namespace

std::string draw_svg(const Plot& plot) {
  const auto has_point = [](const Curve& curve) {
    return std::ranges::any_of(curve.y, [](double y) { return std::isfinite(y); });
  };
  if (plot.bars.empty() && plot.panels.empty() && std::ranges::none_of(plot.curves, has_point))
    throw Error("--plot: there is nothing to draw");

  const std::array streams{Scratch(script_for(plot)), Scratch(), Scratch()};
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (int k = 0; k < 3; ++k)
    posix_spawn_file_actions_adddup2(&actions, streams[k].descriptor(), k);
  std::string program = "gnuplot";
  std::string no_startup_files = "--default-settings";
  const std::array<char*, 3> arguments{program.data(), no_startup_files.data()};
  pid_t child = 0;
  const int failure =
      posix_spawnp(&child, arguments[0], &actions, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (failure != 0) throw Error("--plot needs gnuplot on the PATH");

  int status = 0;
  if (waitpid(child, &status, 0) != child || status != 0) {
    throw Error(fmt::format("--plot: gnuplot failed: {}", trim(streams[2].text())));
  }
  return streams[1].text();
}

}  // namespace kindling::cli
