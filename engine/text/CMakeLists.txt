kindling_layer(text
  diagnostics.cpp line_stream.cpp numbers.cpp output_file.cpp source_file.cpp strings.cpp
  text_input.cpp)
target_link_libraries(kindling_text PRIVATE FastFloat::fast_float)
target_include_directories(kindling_text SYSTEM PRIVATE ${KINDLING_UNISTRING_INCLUDE_DIR})
