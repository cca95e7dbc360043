kindling_layer(studies
  equilibrium.cpp sampler.cpp
  ignition/criterion.cpp ignition/delays.cpp ignition/grid.cpp ignition/tracker.cpp
  steady/branch.cpp steady/search.cpp steady/states.cpp)
