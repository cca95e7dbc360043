// Follows one cell's steps, and finds its delays on them.
#pragma once

#include <cmath>
#include <vector>

#include "studies/ignition/course.hpp"
#include "studies/ignition/isentrope.hpp"
#include "studies/sensitivity/target.hpp"

namespace kindling {

// A first maximum of dT/dt, after which the slope falls below half of it and rises again.
class FirstStage {
 public:
  void see(const Course& temperature, double first_K);
  // NaN unless the slope has risen again by that time.
  [[nodiscard]] double before(double time_s) const { return again_s_ < time_s ? top_.at : NAN; }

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

  // These count from the first time of least volume, which is called the origin here.
  [[nodiscard]] double delay_s() const { return event().delay_s; }
  [[nodiscard]] double automatic_delay_s() const { return automatic_event().time_s - origin_s_; }
  [[nodiscard]] double first_stage_s() const {
    return first_stage_.before(delay_s() + origin_s_) - origin_s_;
  }
  // What has decided the delay.
  [[nodiscard]] Event event() const;

 private:
  // The times at which T has risen by some kelvin.
  struct Rise {
    double kelvin = 0;
    std::optional<double> above_isentrope_s;
    std::optional<double> since_origin_s;
  };
  // The maxima of a quantity and of its slope.
  struct Extremes {
    std::optional<double> first;
    Jet last;
    Sample highest{0, -HUGE_VAL};
    Sample steepest{0, 0};
    double at_steepest = 0;
    std::vector<Course> climb;  // the steps on which it was higher than ever, if they are wanted

    void see(const Course& course, bool slope_counts, bool keeps_climb);
  };

  void reach_origin(const Course& temperature);
  void see_rise(Rise& rise, const Course& temperature) const;
  void see_quantity(const Step& step, bool slope_counts);
  [[nodiscard]] bool burns_in_stroke() const;
  // By the first of auto's rules that applies to this mixture.
  [[nodiscard]] bool has_ignited() const;
  [[nodiscard]] bool exceeds_piston(Quantity::Kind kind, Sample slope) const;
  [[nodiscard]] bool outruns_piston(const Step& step, const Course& temperature) const;
  // The criterion's quantity, or the opposite of one that falls.
  [[nodiscard]] const Extremes& followed() const;

  // These leave out the delay, and have an infinite time where there is no such event.
  [[nodiscard]] Event automatic_event() const;
  [[nodiscard]] Event rise_event(const Rise& rise) const;
  [[nodiscard]] Event steepest_event(const Extremes& extremes, Quantity of) const;
  [[nodiscard]] Event intercept_event() const;
  [[nodiscard]] Event peak_event() const;
  [[nodiscard]] Event half_peak_event() const;
  [[nodiscard]] double least_change(const Extremes& extremes) const;
  // The value from which the criterion's quantity is measured at that time.
  [[nodiscard]] double base_at(Event::Base base, double time_s) const;
  [[nodiscard]] Event::Base base_of(double time_s) const;

  const ReactorModel& model_;
  const Criterion& criterion_;
  const OxygenBalance& balance_;
  const CellProblem& cell_;
  Isentrope isentrope_;
  double origin_s_;
  std::size_t oxygen_;
  double burnable_;
  bool waits_for_rise_;  // by "auto"

  std::optional<double> origin_K_;
  Rise usual_rise_;
  Rise own_rise_;
  std::optional<double> half_burnt_s_;
  Extremes temperature_;
  Extremes quantity_;
  Extremes opposite_;  // of a species
  FirstStage first_stage_;
};

}  // namespace kindling
