// A copy of the cells for which a mechanism is reduced, with further cells between them.
#pragma once

#include <kindling/cells.hpp>

#include <span>
#include <string>
#include <vector>

namespace kindling {

class ConditionSet {
 public:
  // Throws an Error for an array that a reduction cannot use. The series must outlive it.
  ConditionSet(const Cells& cells, std::size_t species_count);

  // Each distinct mixture and pressure, at this temperature and without the other inputs.
  [[nodiscard]] ConditionSet unburnt(double temperature_K) const;
  void add_midpoints();
  // For midpoints alone.
  void remove(std::size_t row);

  [[nodiscard]] std::size_t size() const { return values_.size() / width_; }
  [[nodiscard]] std::size_t given_count() const { return given_.count; }  // they come first
  [[nodiscard]] double temperature_K(std::size_t row) const { return values_[row * width_]; }
  [[nodiscard]] double pressure(std::size_t row) const { return values_[row * width_ + 1]; }
  [[nodiscard]] std::span<const double> species(std::size_t row) const {
    return std::span(values_).subspan(row * width_ + 2, species_count_);
  }

  // A view lasts until the next.
  Cells all() { return view(0, size(), width_); }
  Cells given() { return view(0, given_count(), width_); }
  Cells repeated(std::size_t row, std::size_t times) { return view(row, times, 0); }

 private:
  Cells view(std::size_t first, std::size_t count, std::size_t stride);
  [[nodiscard]] double coordinate(std::size_t row, std::size_t k) const;
  [[nodiscard]] std::vector<std::vector<double>> squared_distances() const;
  void add_midpoint(std::size_t a, std::size_t b);

  Cells given_;  // for its count, its series, and which arrays it has
  std::size_t species_count_;
  std::size_t width_ = 0;
  std::vector<double> values_;  // by row: T, P, the species, then the other inputs
  std::vector<Series> series_;
};

}  // namespace kindling
