kindling_layer(tables
  cell_layout.cpp cell_table.cpp column_binder.cpp csv_reader.cpp csv_writer.cpp table_number.cpp)
