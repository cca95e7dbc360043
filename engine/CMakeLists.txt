# Each folder includes only from those before it.
set(layers
  text mechanism formats simd codegen linalg bdf ode kinetics transport reactor flame host driver tables workspace
  studies solver sampling reduction)
foreach(layer ${layers} bindings/c)
  add_subdirectory(${layer})
endforeach()

kindling_sealed_objects(objects)
add_custom_target(kindling_sealed DEPENDS ${objects})  # once, for both libraries
foreach(part ${layers} c baseline baseline_float traced traced_float)
  list(APPEND objects $<TARGET_OBJECTS:kindling_${part}>)
endforeach()
kindling_libraries(kindling ${objects})
foreach(kind shared static)
  add_dependencies(kindling_${kind} kindling_sealed)
  target_link_libraries(kindling_${kind} PRIVATE ${kindling_needs})
endforeach()

# For the project's own programs, which also use what the public headers hide.
add_library(kindling_internals INTERFACE)
target_include_directories(kindling_internals INTERFACE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(kindling_internals INTERFACE kindling_static fmt::fmt)

include(HostTargets)
set(fortran ${CMAKE_CURRENT_SOURCE_DIR}/bindings/fortran)
kindling_host_target(kindling "" ${fortran}/kindling.f90 GLOBAL)
if(KINDLING_MPI)
  add_subdirectory(bindings/mpi)
  kindling_host_target(mpi mpi_ ${fortran}/kindling_mpi.f90 GLOBAL)
endif()
if(KINDLING_PYTHON)
  add_subdirectory(bindings/python)
endif()
if(KINDLING_COMMAND)
  add_subdirectory(cli)
endif()
