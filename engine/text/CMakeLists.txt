kindling_layer(text
  diagnostics.cpp line_stream.cpp numbers.cpp output_file.cpp source_file.cpp strings.cpp)
target_link_libraries(kindling_text PRIVATE FastFloat::fast_float)
