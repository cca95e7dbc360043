kindling_layer(studies
  advance.cpp equilibrium.cpp quantity.cpp sampler.cpp
  ignition/criterion.cpp ignition/delays.cpp ignition/grid.cpp ignition/tracker.cpp
  sensitivity/backward.cpp sensitivity/gradient.cpp sensitivity/target.cpp
  sensitivity/trajectory.cpp sensitivity/values.cpp
  steady/branch.cpp steady/search.cpp steady/states.cpp)
