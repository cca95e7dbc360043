kindling_test(cli SOURCES command_test.cpp LIBRARIES kindling_cli kindling)
