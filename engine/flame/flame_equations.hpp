// A flame's finite-volume equations at one profile, and Newton's corrections to it.
#pragma once

#include <kindling/status.hpp>

#include <functional>

#include "flame/grid.hpp"

namespace kindling {

// Each point has F_i - F_(i-1) = eigenvalue * sources, for the species and for the total enthalpy.
// The inlet's fluxes are those of the unburnt gas. One more equation anchors the front, and so
// gives the eigenvalue: it holds a weighted sum of the temperatures there.
class FlameEquations {
 public:
  // `goes_on` is asked before each factorisation, and false gives up the flame.
  FlameEquations(FlameLanes& lanes, const Premixture& mixture, Statistics& counts,
                 std::function<bool()> goes_on)
      : lanes(lanes), mixture(mixture), counts_(counts), goes_on_(std::move(goes_on)) {}

  // Makes this the profile, and evaluates its terms.
  void move_to(Profile next);
  // The same for the profile plus a change, which is kept within physical bounds.
  void move_by(const Field& change, double factor = 1);

  [[nodiscard]] const Profile& profile() const { return profile_; }
  [[nodiscard]] const FlameTerms& terms() const { return terms_; }
  [[nodiscard]] Front front() const { return {profile_, terms_, mixture}; }
  [[nodiscard]] double speed_m_s() const { return profile_.mass_flux() / mixture.density_kg_m3; }
  [[nodiscard]] Field residual() const;

  // Anchors the front where it is now, and chooses the weights of the norm.
  void anchor();
  [[nodiscard]] const Field& anchor_weights() const { return anchor_; }
  [[nodiscard]] std::span<const double> weights() const { return weights_; }
  // False if the work is to be given up.
  [[nodiscard]] bool factor(double inverse_step);
  // By the last factors: an odd number of disturbances grow faster than the step can follow. The
  // determinant, with the anchor's equation, then has the other sign than for a short step.
  [[nodiscard]] bool is_saddle() const { return is_saddle_; }
  // Turns a residual into Newton's correction, in which the eigenvalue stays within the bounds.
  [[nodiscard]] Field correction(Field residual, double lowest = -HUGE_VAL,
                                 double highest = HUGE_VAL);
  // A change of one is as large as the flame. What clipping would take away does not count.
  [[nodiscard]] double norm(const Field& change, double speed_weight) const;

  FlameLanes& lanes;
  const Premixture& mixture;

 private:
  void evaluate();

  Statistics& counts_;
  std::function<bool()> goes_on_;
  Profile profile_;
  FlameTerms terms_;
  Field anchor_;
  double anchored_sum_ = 0;
  bool is_saddle_ = false;
  std::vector<double> weights_;  // for the species and T
  Field response_;               // to the eigenvalue, by the last factors
};

}  // namespace kindling
