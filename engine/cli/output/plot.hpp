// Draws curves or bars as SVG, through gnuplot.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace kindling::cli {

struct Axis {
  std::string label;
  bool logarithmic = false;
  std::optional<double> lowest;
};

struct Curve {
  std::string title;
  std::vector<double> x;
  std::vector<double> y;  // a value that is not finite leaves a gap
  bool on_right_axis = false;
};

struct Bar {
  std::string label;
  double length = 0;
};

struct Plot {
  Axis x;
  Axis y;
  Axis right;
  bool marks_points = false;
  bool only_points = false;
  std::vector<Curve> curves;
  std::vector<Bar> bars;     // in place of curves, from the top down
  std::vector<Plot> panels;  // in place of all that, one below the other
};

// Throws an Error if there is nothing to draw, or if gnuplot is missing or fails.
std::string draw_svg(const Plot& plot);

}  // namespace kindling::cli
