#include "studies/sensitivity/backward.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "studies/sensitivity/gradient.hpp"

namespace kindling {
namespace {

// The jumps of a difference cancel to a hundredth or less, so the stretches between them are held
// this much tighter.
constexpr double within_difference = 1e-2;
// These are shares of the largest sensitivity by a reaction, or of one.
constexpr double most_rounding = 1e-2;
constexpr double most_time_miss = 1e-3;
constexpr double most_slope_miss = 1e-2;
constexpr double most_uncertainty = 3e-3;
// Of lambda, to restore its product with f. A sound way back moves it by about 3e-5 in all.
constexpr double most_moves = 1e-3;
// Where f jumps with the state, as at a seam of the thermo fits, lambda truly jumps too.
constexpr double most_true_moves = 5e-3;

}  // namespace

// The forward solution's errors enter the Jacobian, so there is no use in being far more accurate.
double accuracy_for(const CellProblem& cell) {
  return std::clamp(std::sqrt(cell.rtol) / 200, 1e-7, 1e-4);
}

BackwardPass::BackwardPass(Worker& worker, const Pass& pass)
    : worker_(worker),
      pass_(pass),
      place_(pass.model.kinetics),
      stepper_(worker.make_adjoint_stepper()),
      ways_(worker.slots.size()) {}

std::shared_ptr<const StepRecord> BackwardPass::recalled(const Trajectory::Part& part) {
  if (!part.record->is_forgotten()) return part.record;
  if (recalled_[0][0] != part.record) std::swap(recalled_[0], recalled_[1]);
  if (recalled_[0][0] == part.record) return recalled_[0][1];
  if (!replay_) replay_ = worker_.make_stepper(false);
  recalled_[0] = {part.record, recall(part.record, *replay_, pass_.options.max_steps)};
  return recalled_[0][1];
}

StateAt BackwardPass::reader(const Trajectory& trajectory) {
  return [this, &trajectory, known = SIZE_MAX, record = std::shared_ptr<const StepRecord>()](
             double time_s, std::span<double> y, std::span<double> slope) mutable {
    const std::size_t part = trajectory.part_at(time_s);
    if (std::exchange(known, part) != part) record = recalled(trajectory.parts()[part]);
    std::ranges::fill(y, NAN);
    if (!record) return 0.0;
    const double interval_time_s = time_s - trajectory.parts()[part].interval_start_s;
    record->at(interval_time_s, y, slope);
    return record->step_at(interval_time_s);
  };
}

std::shared_ptr<WayBack> BackwardPass::begin(std::shared_ptr<const Trajectory> trajectory,
                                             Target target, Delivery deliver) {
  const std::size_t part =
      target.jumps.empty() ? 0 : trajectory->part_at(target.jumps.back().time_s);
  const Trajectory::Part& last = trajectory->parts()[part];
  const double time_s =
      target.jumps.empty()
          ? 0
          : std::min(target.jumps.back().time_s - last.interval_start_s, last.record->last_s());
  const bool is_product_rough = !target.has_exact_product;
  return std::make_shared<WayBack>(WayBack{std::move(trajectory), std::move(target),
                                           std::move(deliver), part, recalled(last), time_s,
                                           std::vector<double>(pass_.model.state_size()),
                                           std::vector<double>(place_.size), is_product_rough});
}

std::size_t BackwardPass::occupy(std::shared_ptr<WayBack> way) {
  while (std::ranges::count(ways_, nullptr) == 0) work();
  const auto free = std::ranges::find(ways_, nullptr);
  *free = std::move(way);
  return free - ways_.begin();
}

void BackwardPass::carry(std::shared_ptr<WayBack> way, std::optional<double> pause_s) {
  way->pause_s = pause_s;
  const std::size_t lane = occupy(std::move(way));
  pass_.caller.has_cancelled() ? end(lane, Status::cancelled) : go_on(lane);
}

void BackwardPass::add(std::shared_ptr<const Trajectory> trajectory, Target target,
                       Delivery deliver) {
  if (pass_.caller.has_cancelled()) return deliver({}, Status::cancelled);
  if (target.status != Status::ok) return deliver({}, target.status);
  carry(begin(std::move(trajectory), std::move(target), std::move(deliver)));
}

void BackwardPass::add_steady(std::shared_ptr<const Trajectory> trajectory, Target target,
                              Delivery deliver) {
  if (target.jumps.empty() || pass_.caller.has_cancelled())
    return add(std::move(trajectory), std::move(target), std::move(deliver));
  const std::size_t lane =
      occupy(begin(std::move(trajectory), std::move(target), std::move(deliver)));
  WayBack& way = *ways_[lane];
  stepper_->admit(lane, {way.record->interval(), *way.record}, way.target.jumps.back().weights);
  way.target.jumps.clear();
}

void BackwardPass::finish() {
  while (std::ranges::count(ways_, nullptr) < std::ssize(ways_)) work();
}

void BackwardPass::work() {
  if (!pass_.caller.has_cancelled()) stepper_->run();
  worker_.tick(pass_);
  for (std::size_t lane = 0; lane < ways_.size(); ++lane) {
    if (ways_[lane] && pass_.caller.has_cancelled()) end(lane, Status::cancelled);
    if (!ways_[lane] || stepper_->is_running(lane)) continue;
    const Status status =
        stepper_->collect(lane, ways_[lane]->lambda, ways_[lane]->sums, worker_.statistics);
    status == Status::ok ? go_on(lane) : end(lane, status);
  }
}

// Takes the jumps that are due, and starts the next stretch.
void BackwardPass::go_on(std::size_t lane) {
  WayBack& way = *ways_[lane];
  std::vector<AdjointJump>& jumps = way.target.jumps;
  while (way.record) {
    const Trajectory::Part& part = way.trajectory->parts()[way.part];
    const auto has_jump = [&] {
      return !jumps.empty() && way.trajectory->part_at(jumps.back().time_s) == way.part;
    };
    while (has_jump() && jumps.back().time_s - part.interval_start_s >= way.time_s) take_jump(way);
    const bool pauses = way.pause_s && way.trajectory->part_at(*way.pause_s) == way.part;
    const double stop_s = has_jump() ? jumps.back().time_s : pauses ? *way.pause_s : -HUGE_VAL;
    const double to_s = std::max(stop_s - part.interval_start_s, way.record->first_s());
    if (to_s < way.time_s)
      return start_stretch(lane, to_s, has_jump() && jumps.back().is_in_difference);
    while (has_jump()) take_jump(way);
    if (pauses) return ways_[lane].reset();
    if (way.part == 0) return end(lane, Status::ok);
    step_to_earlier_part(way);
  }
  end(lane, Status::step_failed);
}

void BackwardPass::start_stretch(std::size_t lane, double to_s, bool is_in_difference) {
  WayBack& way = *ways_[lane];
  Stretch stretch{
      way.record->interval(), *way.record, way.time_s, to_s, accuracy_for(way.trajectory->cell()),
      pass_.options.max_steps};
  if (is_in_difference) {
    stretch.accuracy *= within_difference;
  } else {
    stretch.product = way.sums[place_.product];
  }
  // Within a forward step, the modes that would magnify the errors of f have died away.
  if (way.is_product_rough) stretch.settled_s = way.time_s - way.record->step_at(way.time_s);
  way.is_product_rough = way.pause_s && stretch.settled_s < to_s;
  stepper_->admit(lane, stretch, way.lambda);
  way.time_s = to_s;
}

void BackwardPass::take_jump(WayBack& way) const {
  const AdjointJump& jump = way.target.jumps.back();
  std::ranges::transform(way.lambda, jump.weights, way.lambda.begin(), std::plus());
  add_to_product(way, jump.product);
  way.target.jumps.pop_back();
}

void BackwardPass::add_to_product(WayBack& way, double change) const {
  way.sums[place_.product] += change;
  way.sums[place_.time_miss] -= change * way.time_s;
}

void BackwardPass::step_to_earlier_part(WayBack& way) {
  using Part = Trajectory::Part;
  const Part& later = way.trajectory->parts()[way.part];
  way.record = recalled(way.trajectory->parts()[--way.part]);
  if (!way.record) return;
  way.time_s = way.record->last_s();
  if (later.start == Part::smooth) return;
  if (later.start == Part::jump) {
    cross_jump(pass_.model, way.record->last_state(), later.record->first_state(), way.lambda);
    way.sums[place_.product] = 0;  // the later interval's time has run down to zero
  }
  way.is_product_rough = true;
  std::vector<double> y(way.lambda.size());
  std::vector<double> slope(y.size());
  way.record->at(way.time_s, y, slope);
  add_to_product(way, std::inner_product(slope.begin(), slope.end(), way.lambda.begin(),
                                         -way.sums[place_.product]));
}

// A sound gradient misses the sum over time by about 1e-5.
Status BackwardPass::check(const WayBack& way) const {
  double largest = 1;
  for (const double sum : std::span(way.sums).first(place_.by_density))
    largest = std::max(largest, std::abs(sum));
  if (!(way.sums[place_.rounding] <= most_rounding * largest)) return Status::step_failed;
  const double allowed_moves = is_tight(way.trajectory->cell()) ? most_true_moves : most_moves;
  const bool holds = std::abs(way.sums[place_.time_miss]) <= most_time_miss * largest &&
                     std::abs(way.sums[place_.slope_miss]) <= most_slope_miss * largest &&
                     std::sqrt(way.sums[place_.squared_moves]) <= allowed_moves &&
                     way.target.uncertainty <= most_uncertainty * largest;
  return holds ? Status::ok : Status::not_conserved;
}

void BackwardPass::end(std::size_t lane, Status status) {
  const std::shared_ptr<WayBack> way = std::move(ways_[lane]);
  way->status = status;
  conclude(*way);
}

void BackwardPass::conclude(const WayBack& way) const {
  const Status status = way.status == Status::ok ? check(way) : way.status;
  if (status != Status::ok) return way.deliver({}, status);
  way.deliver(sensitivities(pass_.model, way.trajectory->cell(), way.target, way.lambda, way.sums),
              status);
}

}  // namespace kindling
