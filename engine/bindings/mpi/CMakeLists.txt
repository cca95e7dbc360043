# A library of its own, which uses the engine only through its public interface.
kindling_layer(balancer balancer.cpp communicator.cpp distribute.cpp mpi_solver.cpp parcel.cpp plan.cpp)
target_link_libraries(kindling_balancer PUBLIC MPI::MPI_C)
target_compile_definitions(kindling_balancer PUBLIC ${kindling_mpi_definitions})

kindling_libraries(kindling_mpi $<TARGET_OBJECTS:kindling_balancer>)
foreach(kind shared static)
  target_link_libraries(kindling_mpi_${kind} PUBLIC kindling_${kind} $<BUILD_INTERFACE:MPI::MPI_C>)
  target_compile_definitions(kindling_mpi_${kind} INTERFACE ${kindling_mpi_definitions})
endforeach()
