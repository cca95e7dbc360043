# The options that all of the project's own code is compiled with.
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
# Most of the compile time goes into the headers, so each target is one unit.
if(NOT DEFINED CMAKE_UNITY_BUILD)
  set(CMAKE_UNITY_BUILD ON)
endif()
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)

# Designated initialisers leave members to their defaults on purpose.
add_compile_options("$<$<COMPILE_LANGUAGE:C,CXX>:-Wall;-Wextra;-Wno-missing-field-initializers>")
# The hot loops are vectorised by hand, so elsewhere -O3 only lengthens the build. A host that
# fetches this project and names no build type still wants its speed.
set(kindling_optimised $<OR:$<CONFIG:Release>,$<CONFIG:>>)
add_compile_options($<${kindling_optimised}:-O2>)
add_compile_definitions($<$<CONFIG:>:NDEBUG>)
if(KINDLING_WERROR)
  add_compile_options(-Werror)
endif()
if(KINDLING_SANITIZE)
  add_compile_options(-fsanitize=${KINDLING_SANITIZE} -fno-sanitize-recover=all -g1)
  add_link_options(-fsanitize=${KINDLING_SANITIZE})
endif()

# One folder of engine/ as an object library.
function(kindling_layer name)
  add_library(kindling_${name} OBJECT ${ARGN})
  target_include_directories(kindling_${name} PUBLIC
    ${PROJECT_SOURCE_DIR}/engine ${PROJECT_SOURCE_DIR}/engine/include)
  target_link_libraries(kindling_${name} PUBLIC fmt::fmt)
endfunction()
