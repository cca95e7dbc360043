kindling_layer(formats
  gas/draft.cpp
  gas/validate.cpp
  read_mechanism.cpp
  text/diagnostics.cpp
  text/numbers.cpp
  text/source_file.cpp
  text/strings.cpp
  yaml/document.cpp
  yaml/reaction.cpp
  yaml/read_yaml.cpp
  yaml/thermo.cpp
  yaml/units.cpp
)
target_link_libraries(kindling_formats PRIVATE FastFloat::fast_float yaml-cpp::yaml-cpp)
