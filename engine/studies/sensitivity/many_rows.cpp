#include "studies/sensitivity/many_rows.hpp"

#include <algorithm>
#include <cmath>

#include "linalg/spanning_rows.hpp"

namespace kindling {
namespace {

// Each pause costs every adjoint a new start of its steps.
constexpr std::size_t least_rows_between_pauses = 16;
// By which an adjoint may miss its sum, in the accuracy of its steps.
constexpr double allowed_miss = 4;

class SharedWay {
 public:
  explicit SharedWay(BackwardPass& backward)
      : backward_(backward), place_(backward.model().kinetics) {}

  [[nodiscard]] std::size_t leader_count() const { return leaders_.size(); }
  void join(std::shared_ptr<WayBack> way) { leaders_.push_back(std::move(way)); }

  // Without a time, they go to the start.
  void carry(std::optional<double> until_s) {
    for (const std::shared_ptr<WayBack>& way : leaders_) backward_.carry(way, until_s);
    backward_.finish();
    std::erase_if(leaders_, [&](const auto& way) { return way->status != Status::ok; });
  }

  // An error in lambda_i changes ln(result) by that times y_i. One in its product with f does so
  // by that times the time, which may be far more.
  void thin_out(std::span<const double> y, double time_s, double accuracy) {
    std::vector<std::vector<double>> effects;
    for (const std::shared_ptr<WayBack>& way : leaders_) {
      std::vector<double>& effect = effects.emplace_back(y.size());
      std::ranges::transform(way->lambda, y, effect.begin(), std::multiplies());
      effect.push_back(way->sums[place_.product] * time_s);
    }
    const std::vector<SpannedRow> spanned =
        find_spanned_rows(std::move(effects), allowed_miss * accuracy);
    for (const auto& [row, sum] : spanned) {
      Follower& follower = followers_.emplace_back(Follower{std::move(leaders_[row])});
      for (const auto& [leader, weight] : sum)
        follower.leaders.emplace_back(leaders_[leader], weight);
      follower.way->record = nullptr;
      add_sums(follower, -1);
    }
    std::erase(leaders_, nullptr);
  }

  // Once all leaders have ended. A leader that has stopped did so after its own followers.
  void complete_followers() {
    for (std::size_t k = followers_.size(); k-- > 0;) {
      auto* const follower = &followers_[k];
      WayBack& way = *follower->way;
      add_sums(*follower, 1);
      std::ranges::fill(way.lambda, 0.0);
      for (const auto& [leader, weight] : follower->leaders) {
        if (leader->status != Status::ok) way.status = leader->status;
        for (std::size_t i = 0; i < way.lambda.size(); ++i)
          way.lambda[i] += weight * leader->lambda[i];
      }
      backward_.conclude(way);
    }
  }

 private:
  struct Follower {
    std::shared_ptr<WayBack> way;
    std::vector<std::pair<std::shared_ptr<const WayBack>, double>> leaders;  // with their weights
  };

  // Two of the sums are bounds, in which nothing cancels.
  void add_sums(const Follower& follower, double sign) const {
    std::vector<double>& sums = follower.way->sums;
    for (const auto& [leader, weight] : follower.leaders) {
      for (std::size_t k = 0; k < sums.size(); ++k) {
        const double factor = k == place_.rounding        ? std::abs(weight)
                              : k == place_.squared_moves ? weight * weight
                                                          : weight;
        sums[k] += sign * factor * leader->sums[k];
      }
    }
  }

  BackwardPass& backward_;
  AdjointSums place_;
  std::vector<std::shared_ptr<WayBack>> leaders_;
  std::vector<Follower> followers_;
};

}  // namespace

void take_rows_back(BackwardPass& backward, const std::shared_ptr<const Trajectory>& trajectory,
                    std::vector<HistoryRow> rows,
                    const std::function<Target(double time_s)>& target_at) {
  const bool are_few = rows.size() <= least_rows_between_pauses;
  const StateAt state_at = backward.reader(*trajectory);
  std::vector<double> y(backward.model().state_size());
  std::vector<double> slope(y.size());
  SharedWay shared(backward);
  for (std::size_t due = least_rows_between_pauses; !rows.empty(); rows.pop_back(), --due) {
    const double time_s = rows.back().time_s;
    if (due == 0) {
      shared.carry(time_s);
      state_at(time_s, y, slope);
      shared.thin_out(y, time_s, accuracy_for(trajectory->cell()));
      due = std::max(least_rows_between_pauses, shared.leader_count());
    }
    Target target = target_at(time_s);
    if (are_few || target.jumps.empty())
      backward.add(trajectory, std::move(target), std::move(rows.back().deliver));
    else
      shared.join(backward.begin(trajectory, std::move(target), std::move(rows.back().deliver)));
  }
  if (are_few) return;
  shared.carry(std::nullopt);
  shared.complete_followers();
}

}  // namespace kindling
