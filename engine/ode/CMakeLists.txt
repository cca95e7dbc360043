kindling_layer(ode equations.cpp initial_values.cpp reporter.cpp)
# One problem fills one lane, so wider instruction sets would gain nothing.
target_sources(kindling_baseline PRIVATE lone_system.cpp solve.cpp)
