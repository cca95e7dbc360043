kindling_layer(studies
  advance.cpp equilibrium.cpp flames.cpp quantity.cpp shock.cpp thermodynamics.cpp
  ignition/criterion.cpp ignition/delays.cpp ignition/grid.cpp ignition/tracker.cpp
  sensitivity/attempts.cpp sensitivity/backward.cpp sensitivity/gauge.cpp sensitivity/gradient.cpp sensitivity/many_rows.cpp
  sensitivity/target.cpp sensitivity/top.cpp sensitivity/trajectory.cpp sensitivity/values.cpp
  steady/branch.cpp steady/search.cpp steady/states.cpp)
