kindling_layer(formats
  text/diagnostics.cpp
  text/numbers.cpp
  text/source_file.cpp
  text/strings.cpp
)
target_link_libraries(kindling_formats PRIVATE FastFloat::fast_float yaml-cpp::yaml-cpp)
