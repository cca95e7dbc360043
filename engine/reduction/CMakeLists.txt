kindling_layer(reduction
  conditions.cpp plan.cpp proposal.cpp ranking.cpp reduce.cpp search.cpp supplies.cpp trials.cpp)
