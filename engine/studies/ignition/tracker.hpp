// Follows one cell's steps, and finds its delays on them.
#pragma once

#include <cmath>
#include <vector>

#include "studies/ignition/course.hpp"
#include "studies/sensitivity/target.hpp"

namespace kindling {

// A first maximum of dT/dt, after which the slope falls below half of it and rises again.
class FirstStage {
 public:
  void see(const Course& temperature, double first_K);
  // NaN unless the slope has risen again by that time.
  [[nodiscard]] double before(double time_s) const { return again_s_ < time_s ? top_.time : NAN; }

 private:
  Sample top_;  // of the slope
  bool has_fallen_ = false;
  double again_s_ = HUGE_VAL;
};

class IgnitionTracker {
 public:
  IgnitionTracker(const ReactorModel& model, const Criterion& criterion,
                  const OxygenBalance& balance, const CellProblem& cell);

  void see(const Step& step);
  // No later step can change the results.
  [[nodiscard]] bool is_done() const;

  // These count from the first time of least volume.
  [[nodiscard]] double delay_s() const { return event_s() - origin_s_; }
  [[nodiscard]] double automatic_delay_s() const { return automatic_event_s() - origin_s_; }
  [[nodiscard]] double first_stage_s() const { return first_stage_.before(event_s()) - origin_s_; }
  // What has decided the delay.
  [[nodiscard]] Event event(double end_s) const;

 private:
  // The maxima of a quantity and of its slope.
  struct Extremes {
    std::optional<double> first;  // the quantity at the origin
    double last = 0;
    Sample highest{0, -HUGE_VAL};
    Sample steepest{0, 0};
    double at_steepest = 0;

    // True if the quantity is higher than ever.
    bool see(const Course& course);
  };

  [[nodiscard]] double event_s() const;
  [[nodiscard]] double automatic_event_s() const;
  [[nodiscard]] double peak_event_s() const;

  const ReactorModel& model_;
  const Criterion& criterion_;
  const OxygenBalance& balance_;
  const CellProblem& cell_;
  double origin_s_ = 0;
  std::size_t oxygen_;
  double burnable_;
  bool waits_for_rise_;  // by "auto"

  std::optional<double> first_K_;
  std::optional<double> usual_rise_s_;
  std::optional<double> own_rise_s_;
  std::optional<double> half_burnt_s_;
  Extremes temperature_;
  Extremes quantity_;
  std::vector<Course> climb_;  // the steps on which the quantity was higher than ever
  FirstStage first_stage_;
};

}  // namespace kindling
