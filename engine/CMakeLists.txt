# Each folder includes only from those before it.
add_subdirectory(mechanism)
add_subdirectory(formats)
