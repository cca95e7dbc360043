// Values that are linear between rows and held beyond the ends. A time given twice is a jump.
#pragma once

#include <span>
#include <vector>

namespace kindling {

// A function of time up to its next breakpoint, from where it was asked for.
struct Piece {
  double value = 0;
  double slope = 0;
  double end_s = 0;
};

// Times count from `start_s` on the series' own clock. A row is always found by the same
// subtraction, so a step that was aimed at it arrives there to the bit.
class TimeSeries {
 public:
  // At least one row, in ascending order.
  TimeSeries(std::vector<double> times_s, std::vector<double> values);

  [[nodiscard]] Piece after(double start_s, double time_s) const;
  [[nodiscard]] double before(double start_s, double time_s) const;  // at a jump, the old value
  [[nodiscard]] double integral(double start_s, double time_s) const;
  // On the series' own clock, and infinite if there is none.
  [[nodiscard]] double jump_after(double clock_s) const;

  [[nodiscard]] std::span<const double> times_s() const { return times_s_; }
  [[nodiscard]] std::size_t lowest_row() const { return lowest_row_; }  // the first of them
  [[nodiscard]] double lowest() const { return values_[lowest_row_]; }

 private:
  [[nodiscard]] Piece up_to_row(std::size_t row, double start_s, double time_s) const;
  [[nodiscard]] double integral_from_first_row(double clock_s) const;

  std::vector<double> times_s_;
  std::vector<double> values_;
  std::vector<double> integrals_;  // up to each row
  std::vector<double> jumps_s_;
  std::size_t lowest_row_;
};

}  // namespace kindling
