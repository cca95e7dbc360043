kindling_test(mechanism
  SOURCES
    reaction_checks_test.cpp
  LIBRARIES kindling_mechanism)
