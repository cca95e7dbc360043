// A premixed flame on a grid.
#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <span>
#include <vector>

namespace kindling {

// Rows of values over a grid's points. Each row has room past its end, so that the widest lanes can
// load any point together with the next ones.
class Field {
 public:
  Field() = default;
  Field(std::size_t rows, std::size_t points)
      : rows_(rows), points_(points), stride_((points + 7) / 8 * 8 + 1), values_(rows * stride_) {}

  [[nodiscard]] std::size_t rows() const { return rows_; }
  [[nodiscard]] std::size_t points() const { return points_; }
  std::span<double> operator[](std::size_t row) { return {&values_[row * stride_], points_}; }
  std::span<const double> operator[](std::size_t row) const {
    return {&values_[row * stride_], points_};
  }

  // Fills each row's room with its last value.
  void extend() {
    for (double* row = values_.data(); row != values_.data() + values_.size(); row += stride_)
      std::fill(row + points_, row + stride_, row[points_ - 1]);
  }
  void add(double factor, const Field& other) {
    for (std::size_t e = 0; e < values_.size(); ++e) values_[e] += factor * other.values_[e];
  }
  void scale(double factor) {
    for (double& value : values_) value *= factor;
  }

 private:
  std::size_t rows_ = 0;
  std::size_t points_ = 0;
  std::size_t stride_ = 0;
  std::vector<double> values_;
};

// Lengths are multiplied by the mass flux m, and so are in kg/m/s, as conductivity over cp is. Then
// m appears only in the eigenvalue 1 / m^2, which multiplies the chemistry. A change of the speed
// thus keeps the front on its grid, which also stops the pulsation of flames near their limits.
struct Profile {
  Profile() = default;
  Profile(std::size_t species, std::vector<double> grid, double pressure)
      : positions(std::move(grid)), values(species + 2, positions.size()), pressure_Pa(pressure) {}

  [[nodiscard]] std::size_t size() const { return positions.size(); }
  [[nodiscard]] std::size_t species_count() const { return values.rows() - 2; }
  [[nodiscard]] std::span<const double> temperatures_K() const { return values[species_count()]; }
  [[nodiscard]] double eigenvalue() const { return values[species_count() + 1][0]; }
  [[nodiscard]] double mass_flux() const { return 1 / std::sqrt(eigenvalue()); }
  // Of the point's control volume.
  [[nodiscard]] double width(std::size_t i) const {
    return (positions[std::min(i + 1, size() - 1)] - positions[i > 0 ? i - 1 : 0]) / 2;
  }

  // Clips the mass fractions at zero, and gives them a sum of one.
  void normalise() {
    std::vector<double> sums(size());
    for (std::size_t k = 0; k < species_count(); ++k) {
      const std::span<double> row = values[k];
      for (std::size_t i = 0; i < row.size(); ++i) sums[i] += row[i] = std::max(row[i], 0.0);
    }
    for (double& sum : sums) sum = 1 / sum;
    for (std::size_t k = 0; k < species_count(); ++k)
      std::ranges::transform(values[k], sums, values[k].begin(), std::multiplies());
    values.extend();
  }

  std::vector<double> positions;
  Field values;  // the mass fractions, T, and the eigenvalue, which is the same at every point
  double pressure_Pa = 0;
};

// A quasi-steady species is carried at this share of the amount that reacts. So it holds no mass
// and is not transported, and its sources balance.
inline constexpr double quasi_steady_share = 1e-7;

// A gas, with its mass fractions and then T.
using GasState = std::vector<double>;

// What is known of a flame beforehand.
struct Premixture {
  [[nodiscard]] double rise_K() const { return burnt.back() - unburnt.back(); }

  GasState unburnt;
  GasState burnt;  // at equilibrium
  GasState hot;    // the same, but hot enough to have radicals
  double pressure_Pa = 0;
  double density_kg_m3 = 0;
  double enthalpy_J_kg = 0;
  double cp_J_kg_K = 0;
};

}  // namespace kindling
