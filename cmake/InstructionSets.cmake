# Compiles the lane code once for each instruction set.
set(KINDLING_WIDE_ISAS)
if(KINDLING_AVX AND CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64"
    AND CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF")
  set(KINDLING_WIDE_ISAS avx2 avx512)
  add_compile_definitions(KINDLING_HAS_AVX)
endif()
set(kindling_flags_avx2 -mavx2 -mfma)
set(kindling_flags_avx512 -mfma -mavx512f -mavx512cd -mavx512dq -mavx512bw -mavx512vl)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")  # GCC bug 105593: its own intrinsics set these off
  list(APPEND kindling_flags_avx512 -Wno-uninitialized -Wno-maybe-uninitialized)
  # Otherwise it copies structs in 16-byte pieces, and the next whole load of one stalls.
  if(CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 12)
    list(APPEND kindling_flags_avx2 -mmove-max=256 -mstore-max=256)
    list(APPEND kindling_flags_avx512 -mmove-max=512 -mstore-max=512)
  endif()
endif()

foreach(isa baseline ${KINDLING_WIDE_ISAS})
  kindling_layer(${isa})
  target_link_libraries(kindling_${isa} PUBLIC xsimd)
  target_compile_definitions(kindling_${isa} PUBLIC KINDLING_ISA=${isa})
  target_compile_options(kindling_${isa} PUBLIC ${kindling_flags_${isa}} -ffp-contract=fast
    PRIVATE $<${kindling_optimised}:-O3>
    $<$<CXX_COMPILER_ID:GNU>:-fno-gnu-unique --param=inline-unit-growth=200>)
  if(KINDLING_SANITIZE)  # without inlining, each number in a lane goes through guarded memory
    target_compile_options(kindling_${isa} PRIVATE $<$<CONFIG:Debug>:-O1>)
  endif()
endforeach()

function(kindling_lane_sources)
  foreach(isa baseline ${KINDLING_WIDE_ISAS})
    target_sources(kindling_${isa} PRIVATE ${ARGN})
  endforeach()
endfunction()

# The kernels that machine code is made of are compiled once more, on numbers that record a graph.
kindling_layer(traced)
target_compile_definitions(kindling_traced PRIVATE KINDLING_ISA=traced KINDLING_TRACED)
set_target_properties(kindling_traced PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
target_compile_options(kindling_traced PRIVATE $<${kindling_optimised}:-O1>)

function(kindling_kernel_sources)
  kindling_lane_sources(${ARGN})
  target_sources(kindling_traced PRIVATE ${ARGN})
endfunction()

# The linker keeps one copy of each inline function, such as std::vector's, and could give the
# baseline an AVX-512 one. So each wide set becomes one object in which only its entry is global.
function(kindling_sealed_objects result)
  set(objects)
  foreach(isa ${KINDLING_WIDE_ISAS})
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
