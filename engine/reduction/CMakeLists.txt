kindling_layer(reduction
  conditions.cpp plan.cpp proposal.cpp ranking.cpp reduce.cpp report.cpp search.cpp studies.cpp
  supplies.cpp targets.cpp trials.cpp)
