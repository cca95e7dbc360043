find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
kindling_find(pybind11 2.10)
set(kindling_python ${Python_EXECUTABLE} CACHE INTERNAL "")

pybind11_add_module(kindling_core MODULE NO_EXTRAS
  arrays.cpp calls.cpp grid.cpp mechanism.cpp module.cpp ode.cpp options.cpp)
target_link_libraries(kindling_core PRIVATE kindling_internals)
target_link_options(kindling_core PRIVATE $<$<PLATFORM_ID:Linux>:LINKER:--exclude-libs,ALL>)
install(TARGETS kindling_core DESTINATION kindling COMPONENT python EXCLUDE_FROM_ALL)
set(mechanisms ${PROJECT_SOURCE_DIR}/mechanisms)
install(DIRECTORY ${mechanisms} DESTINATION kindling COMPONENT python EXCLUDE_FROM_ALL)

# build/python is a package that can be imported as it stands.
set(package ${PROJECT_BINARY_DIR}/python/kindling)
set_target_properties(kindling_core PROPERTIES
  OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${package} INSTALL_RPATH_USE_LINK_PATH ON)
file(GLOB sources CONFIGURE_DEPENDS kindling/*.py kindling/*.pyi kindling/py.typed)
file(MAKE_DIRECTORY ${package})
foreach(source ${sources} ${mechanisms})
  get_filename_component(name ${source} NAME)
  file(CREATE_LINK ${source} ${package}/${name} SYMBOLIC)
endforeach()
