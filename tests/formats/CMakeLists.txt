kindling_test(formats
  SOURCES
    chemkin_reactions_test.cpp
    chemkin_sections_test.cpp
    text_test.cpp
    validation_test.cpp
    writers_test.cpp
    yaml_test.cpp
  LIBRARIES kindling_formats kindling_mechanism)
kindling_test(kpp SOURCES kpp_test.cpp LIBRARIES kindling_internals)
kindling_test(table SOURCES table_test.cpp LIBRARIES kindling_internals)
