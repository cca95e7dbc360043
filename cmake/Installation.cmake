# What cmake --install and CPack deliver, beside the libraries and the command.
include(CMakePackageConfigHelpers)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/kindling)

set(left_out)
if(NOT KINDLING_MPI)
  set(left_out PATTERN "*mpi.*" EXCLUDE)
endif()
install(DIRECTORY engine/include/kindling/ engine/bindings/fortran/
  DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/kindling ${left_out})
install(DIRECTORY mechanisms DESTINATION ${CMAKE_INSTALL_DATADIR}/kindling)
install(FILES LICENSE TYPE DOC)

install(EXPORT kindling_targets NAMESPACE kindling:: DESTINATION ${package_folder})
if(KINDLING_MPI)
  install(EXPORT kindling_mpi_targets NAMESPACE kindling:: DESTINATION ${package_folder})
endif()
configure_package_config_file(cmake/kindlingConfig.cmake.in package/kindlingConfig.cmake
  INSTALL_DESTINATION ${package_folder} PATH_VARS CMAKE_INSTALL_INCLUDEDIR)
write_basic_package_version_file(package/kindlingConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/HostTargets.cmake ${PROJECT_BINARY_DIR}/package/kindlingConfig.cmake
  ${PROJECT_BINARY_DIR}/package/kindlingConfigVersion.cmake DESTINATION ${package_folder})

# Relative paths, so that the installed tree can be moved.
file(RELATIVE_PATH prefix_from_pc ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_PREFIX})
file(RELATIVE_PATH include_from_prefix ${CMAKE_INSTALL_PREFIX} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
list(TRANSFORM kindling_needs REPLACE "^([^/]+)$" "-l\\1" OUTPUT_VARIABLE private_libraries)
list(JOIN private_libraries " " private_libraries)
configure_file(cmake/kindling.pc.in package/kindling.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/package/kindling.pc
  DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR TGZ)
  set(CPACK_PACKAGE_VENDOR "The kindling developers")
  set(CPACK_PACKAGE_CONTACT ${CPACK_PACKAGE_VENDOR})
  set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_STRIP_FILES ON)
  include(CPack)
endif()
