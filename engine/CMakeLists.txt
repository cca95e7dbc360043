# Each folder includes only from those before it.
set(layers mechanism formats simd linalg bdf kinetics reactor batch)
foreach(layer ${layers})
  add_subdirectory(${layer})
endforeach()

list(REMOVE_ITEM layers bdf)  # it is all lane code
list(APPEND layers table)
list(TRANSFORM layers PREPEND kindling_)
kindling_sealed_objects(wide_objects)
add_library(kindling STATIC ${wide_objects})
add_library(kindling::kindling ALIAS kindling)
foreach(part ${layers} kindling_baseline)
  target_sources(kindling PRIVATE $<TARGET_OBJECTS:${part}>)
endforeach()
target_include_directories(kindling PUBLIC include)
target_compile_features(kindling PUBLIC cxx_std_20)
target_link_libraries(kindling PRIVATE
  OpenMP::OpenMP_CXX SundialsKLU::SundialsKLU fmt::fmt yaml-cpp::yaml-cpp)

# For the project's own programs, which also use what the public headers hide.
add_library(kindling_internals INTERFACE)
target_include_directories(kindling_internals INTERFACE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(kindling_internals INTERFACE kindling fmt::fmt)

add_subdirectory(cli)
