# Compiles the lane code once for each instruction set, width and precision.
set(KINDLING_WIDE_ISAS)
if(KINDLING_AVX AND CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64"
    AND CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF")
  set(KINDLING_WIDE_ISAS avx2 avx512)
  set(kindling_narrow_lanes xmm)
  add_compile_definitions(KINDLING_HAS_AVX)
endif()
set(kindling_flags_avx2 -mavx2 -mfma)
set(kindling_flags_xmm -mavx2 -mfma -DKINDLING_NARROW)
set(kindling_flags_avx512 -mfma -mavx512f -mavx512cd -mavx512dq -mavx512bw -mavx512vl)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")  # GCC bug 105593: its own intrinsics set these off
  list(APPEND kindling_flags_avx512 -Wno-uninitialized -Wno-maybe-uninitialized)
  # Otherwise it copies structs in 16-byte pieces, and the next whole load of one stalls.
  if(CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 12)
    list(APPEND kindling_flags_xmm -mmove-max=256 -mstore-max=256)
    list(APPEND kindling_flags_avx2 -mmove-max=256 -mstore-max=256)
    list(APPEND kindling_flags_avx512 -mmove-max=512 -mstore-max=512)
  endif()
endif()

set(kindling_double_lanes baseline ${KINDLING_WIDE_ISAS} ${kindling_narrow_lanes})
list(TRANSFORM kindling_double_lanes APPEND _float OUTPUT_VARIABLE kindling_float_lanes)
set(kindling_all_lanes ${kindling_double_lanes} ${kindling_float_lanes})

function(kindling_lane_layer name)
  kindling_layer(${name})
  target_compile_definitions(kindling_${name} PUBLIC KINDLING_ISA=${name})
  if(name MATCHES _float)
    target_compile_definitions(kindling_${name} PUBLIC KINDLING_FLOAT)
  endif()
endfunction()

foreach(isa ${kindling_all_lanes})
  kindling_lane_layer(${isa})
  target_link_libraries(kindling_${isa} PUBLIC xsimd)
  string(REPLACE _float "" set ${isa})
  target_compile_options(kindling_${isa} PUBLIC ${kindling_flags_${set}} -ffp-contract=off
    PRIVATE $<${kindling_optimised}:-O3>
    $<$<CXX_COMPILER_ID:GNU>:-fno-gnu-unique --param=inline-unit-growth=200>)
  if(KINDLING_SANITIZE)  # without inlining, each number in a lane goes through guarded memory
    target_compile_options(kindling_${isa} PRIVATE $<$<CONFIG:Debug>:-O1>)
  endif()
endforeach()

# The kernels that machine code is made of are compiled once more, on numbers that record a graph.
foreach(name traced traced_float)
  kindling_lane_layer(${name})
  target_compile_definitions(kindling_${name} PRIVATE KINDLING_TRACED)
  target_compile_options(kindling_${name} PRIVATE $<${kindling_optimised}:-O1>)
endforeach()
# Its text is linted once, in the baseline.
set_target_properties(kindling_traced kindling_traced_float kindling_baseline_float
  PROPERTIES EXPORT_COMPILE_COMMANDS OFF)

function(kindling_add_sources names)
  foreach(name ${names})
    target_sources(kindling_${name} PRIVATE ${ARGN})
  endforeach()
endfunction()
macro(kindling_lane_sources)
  kindling_add_sources("${kindling_all_lanes}" ${ARGN})
endmacro()
macro(kindling_double_sources)
  kindling_add_sources("${kindling_double_lanes}" ${ARGN})
endmacro()
macro(kindling_traced_sources)
  kindling_add_sources("traced;traced_float" ${ARGN})
endmacro()
macro(kindling_kernel_sources)
  kindling_add_sources("${kindling_all_lanes};traced;traced_float" ${ARGN})
endmacro()

# The linker keeps one copy of each inline function, such as std::vector's, and could give the
# baseline an AVX-512 one. So each wide set becomes one object in which only its entry is global.
function(kindling_sealed_objects result)
  set(objects)
  list(FILTER kindling_all_lanes EXCLUDE REGEX baseline)
  foreach(isa ${kindling_all_lanes})
    set_target_properties(kindling_${isa} PROPERTIES UNITY_BUILD ON EXPORT_COMPILE_COMMANDS OFF)
    # Link-time optimisation would keep the code in a form that objcopy cannot seal. This option
    # comes after both the host's flags and CMake's own.
    target_compile_options(kindling_${isa} PRIVATE -fno-lto)
    set(object ${CMAKE_CURRENT_BINARY_DIR}/${isa}.o)
    add_custom_command(OUTPUT ${object}
      COMMAND ${CMAKE_OBJCOPY} --remove-section=.group --wildcard
              --keep-global-symbol=*lane_codeE $<TARGET_OBJECTS:kindling_${isa}> ${object}
      DEPENDS kindling_${isa} $<TARGET_OBJECTS:kindling_${isa}>
      COMMENT "Sealing the ${isa} code" VERBATIM)
    list(APPEND objects ${object})
  endforeach()
  set(${result} ${objects} PARENT_SCOPE)
endfunction()
