kindling_layer(table
  cell_layout.cpp cell_table.cpp csv_reader.cpp csv_writer.cpp line_stream.cpp output_file.cpp
  table_number.cpp)
