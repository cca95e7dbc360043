kindling_layer(tables
  cell_layout.cpp cell_table.cpp column_binder.cpp csv_reader.cpp csv_writer.cpp
  forcing_table.cpp mixtures.cpp table_number.cpp)
