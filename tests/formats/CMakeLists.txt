kindling_test(formats
  SOURCES
    text_test.cpp
  LIBRARIES kindling_formats kindling_mechanism)
