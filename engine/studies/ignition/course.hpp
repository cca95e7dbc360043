// A quantity over one step, and the events that can be found on it.
#pragma once

#include <optional>

#include "bdf/root_finding.hpp"
#include "driver/watcher.hpp"
#include "studies/ignition/criterion.hpp"

namespace kindling {

// T, a mole fraction, or a multiple of P.
class Course {
 public:
  // Of one entry of the state.
  Course(const Step& step, std::size_t entry)
      : from_s_(step.from_s()), to_s_(step.to_s()), entry_(step.curve(entry)) {}

  Course(const Step& step, const ReactorModel& model, Quantity of)
      : Course(step, of.kind == Quantity::species ? model.entries[of.index]
                                                  : model.unknowns.temperature.first) {
    kind_ = of.kind;
    if (kind_ != Quantity::temperature) total_ = step.curve(model.state_size());
    if (kind_ != Quantity::pressure) return;
    const Piece volume = step.cell().problem.inputs[Input::volume].after((from_s_ + to_s_) / 2);
    volume_ = {volume.value + volume.slope * (to_s_ - from_s_) / 2, volume.slope};
  }

  [[nodiscard]] double from_s() const { return from_s_; }
  [[nodiscard]] double to_s() const { return to_s_; }

  // With the opposite sign, so that a fall is a rise.
  [[nodiscard]] Course mirrored() const {
    Course mirror = *this;
    for (double& difference : mirror.entry_.differences) difference = -difference;
    return mirror;
  }

  [[nodiscard]] Jet at(double time_s) const {
    const double offset = time_s - to_s_;
    const Jet entry = entry_.at(offset);
    if (kind_ == Quantity::temperature) return entry;
    if (kind_ == Quantity::species) return entry / total_.at(offset);
    return entry * total_.at(offset) / Jet{volume_.value + volume_.slope * offset, volume_.slope};
  }

  // Where it has risen to the level, if it has by `until_s`. The level is a function of time.
  template <class Level>
  [[nodiscard]] std::optional<double> crossing(const Level& level, double until_s) const {
    const auto excess = [&](double time_s) { return at(time_s).value - level(time_s); };
    const Sample after{until_s, excess(until_s)};
    if (!(after.value >= 0)) return std::nullopt;
    const Sample before{from_s_, excess(from_s_)};
    return before.value >= 0 ? from_s_ : find_root(excess, before, after);
  }

  [[nodiscard]] Jet first() const { return at(from_s_); }
  [[nodiscard]] Jet last() const { return at(to_s_); }
  [[nodiscard]] Sample highest() const { return maximum(&Jet::value, &Jet::slope); }
  [[nodiscard]] Sample steepest() const { return maximum(&Jet::slope, &Jet::curvature); }

 private:
  [[nodiscard]] Sample maximum(double Jet::*height, double Jet::*rate) const {
    const Jet first = this->first();
    const Jet last = this->last();
    if (!(first.*rate > 0 && last.*rate < 0)) {
      return first.*height > last.*height ? Sample{from_s_, first.*height}
                                          : Sample{to_s_, last.*height};
    }
    const double time_s = find_root([&](double at_s) { return at(at_s).*rate; },
                                    {from_s_, first.*rate}, {to_s_, last.*rate});
    return {time_s, at(time_s).*height};
  }

  double from_s_;
  double to_s_;
  Quantity::Kind kind_ = Quantity::temperature;
  StepCurve entry_;
  StepCurve total_;
  Jet volume_{1};
};

}  // namespace kindling
