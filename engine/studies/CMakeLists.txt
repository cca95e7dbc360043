kindling_layer(studies
  advance.cpp equilibrium.cpp quantity.cpp sampler.cpp shock.cpp thermodynamics.cpp
  ignition/criterion.cpp ignition/delays.cpp ignition/grid.cpp ignition/tracker.cpp
  reduction/conditions.cpp reduction/plan.cpp reduction/proposal.cpp reduction/ranking.cpp reduction/reduce.cpp
  reduction/search.cpp reduction/supplies.cpp reduction/trials.cpp
  sensitivity/attempts.cpp sensitivity/backward.cpp sensitivity/gauge.cpp sensitivity/gradient.cpp
  sensitivity/target.cpp sensitivity/top.cpp sensitivity/trajectory.cpp sensitivity/values.cpp
  steady/branch.cpp steady/search.cpp steady/states.cpp)
