// Takes the many rows of one history back together.
//
// Going back, the adjoints lose their fast modes, and soon most are sums of a few. Such a row stops
// there, and takes the rest of its derivatives from those few.
#pragma once

#include "studies/sensitivity/backward.hpp"

namespace kindling {

struct HistoryRow {
  double time_s = 0;  // since the cell's start
  Delivery deliver;
};

// The rows' times ascend. The last few may still be on their way when this returns.
void take_rows_back(BackwardPass& backward, const std::shared_ptr<const Trajectory>& trajectory,
                    std::vector<HistoryRow> rows,
                    const std::function<Target(double time_s)>& target_at);

}  // namespace kindling
