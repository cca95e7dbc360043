#include "reduction/proposal.hpp"

#include <algorithm>
#include <cmath>

namespace kindling {

// A group that passes is taken whole, and one that fails is halved.
std::vector<std::string> propose_quasi_steady(const Mechanism& part, const SpeciesSet& kept,
                                              std::span<const std::string> candidates,
                                              Trials& trials, double error) {
  const std::vector<double> usual_s = trials.given_delays(part, kept, {});
  const auto is_near = [&](double delay_s, double due_s) {
    return std::abs(delay_s / due_s - 1) <= error;
  };
  std::vector<std::string> taken;
  for (std::vector groups{candidates}; !groups.empty();) {
    const std::span<const std::string> group = groups.back();
    groups.pop_back();
    std::vector<std::string> more = taken;
    more.insert(more.end(), group.begin(), group.end());
    if (std::ranges::equal(trials.given_delays(part, kept, more), usual_s, is_near)) {
      taken = std::move(more);
    } else if (group.size() > 1) {
      groups.push_back(group.subspan(group.size() / 2));
      groups.push_back(group.first(group.size() / 2));
    }
  }
  return taken;
}

}  // namespace kindling
