#include "cli/output/history_plot.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace kindling::cli {
namespace {

constexpr std::size_t most_rows = 2000;
constexpr std::size_t most_species = 9;
constexpr double logarithmic_from = 300;  // a ratio of largest to smallest

double peak(const Curve& curve) { return std::ranges::max(curve.y); }
double swing(const Curve& curve) { return peak(curve) - std::ranges::min(curve.y); }

bool moves(const Curve& curve) { return swing(curve) > 1e-6 * peak(curve); }

// The time by which the curves, each on its own scale, have made this share of all their moves.
double time_of_share(const std::vector<Curve>& curves, double share) {
  std::vector<double> moved(curves.front().x.size());
  for (const Curve& curve : curves) {
    const double scale = 1 / swing(curve);
    for (std::size_t i = 1; i < moved.size(); ++i) {
      moved[i] += scale * std::abs(curve.y[i] - curve.y[i - 1]);
    }
  }
  std::partial_sum(moved.begin(), moved.end(), moved.begin());
  return curves.front().x[std::ranges::lower_bound(moved, share * moved.back()) - moved.begin()];
}

Axis time_axis(const std::vector<Curve>& curves) {
  const std::vector<double>& times = curves.front().x;
  const bool spans_decades =
      times.front() >= 0 && times.back() > logarithmic_from * time_of_share(curves, 0.1);
  if (!spans_decades) return {"time (s)"};
  return {"time (s)", true, time_of_share(curves, 0.005)};
}

}  // namespace

void HistoryPlot::add(double time_s, double temperature_K, std::span<const double> species) {
  if (seen_ > 0 && (seen_ - 1) % stride_ != 0) rows_.pop_back();  // kept only for being the last
  if (rows_.size() == most_rows) {
    for (std::size_t i = 1; 2 * i < rows_.size(); ++i) rows_[i] = std::move(rows_[2 * i]);
    rows_.resize(most_rows / 2);
    stride_ *= 2;
  }
  ++seen_;
  std::vector<double>& row = rows_.emplace_back(species.begin(), species.end());
  row.insert(row.end(), {temperature_K, time_s});
}

std::vector<double> HistoryPlot::column(std::size_t index) const {
  std::vector<double> values(rows_.size());
  std::ranges::transform(rows_, values.begin(), [&](const auto& row) { return row[index]; });
  return values;
}

Plot HistoryPlot::plot(const Mechanism& mechanism, const char* species_label) const {
  Plot plot{.y = {species_label, false, 0}};
  if (rows_.empty()) return plot;
  const std::size_t species = mechanism.species_count();
  const std::vector<double> times = column(species + 1);
  std::vector<Curve>& curves = plot.curves;
  for (std::size_t i = 0; i < species; ++i) {
    Curve curve{mechanism.species_name(i), times, column(i)};
    if (moves(curve)) curves.push_back(std::move(curve));
  }
  if (curves.empty()) return plot;
  std::ranges::stable_sort(curves, std::greater(), swing);
  curves.resize(std::min(curves.size(), most_species));

  const auto [faintest, strongest] = std::ranges::minmax_element(curves, {}, peak);
  if (peak(*faintest) > 0 && peak(*strongest) > logarithmic_from * peak(*faintest)) {
    plot.y = {species_label, true, std::max(peak(*faintest), 1e-9 * peak(*strongest)) / 100};
  }
  if (Curve temperature{"T", times, column(species), true}; moves(temperature)) {
    plot.right = {"temperature (K)"};
    curves.push_back(std::move(temperature));
  }
  plot.x = time_axis(curves);
  return plot;
}

}  // namespace kindling::cli
