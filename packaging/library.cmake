# All layers as one shared library, so that its users need none of our dependencies' headers or CMake files.
# The program links the layers themselves: it starts sooner, and has no library of ours to find.
get_property(layers GLOBAL PROPERTY slatwright_layers)
add_library(slatwright_library SHARED)
foreach(layer IN LISTS layers)
  target_sources(slatwright_library PRIVATE $<TARGET_OBJECTS:${layer}>)
endforeach()
target_link_libraries(slatwright_library PRIVATE ${layers})
target_compile_features(slatwright_library INTERFACE cxx_std_20)
set(exports ${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
target_link_options(slatwright_library PRIVATE LINKER:--no-undefined LINKER:--version-script=${exports})

# The headers show plain structs, so a minor release may change the binary interface.
set_target_properties(slatwright_library PROPERTIES
  OUTPUT_NAME slatwright
  EXPORT_NAME slatwright
  VERSION ${PROJECT_VERSION}
  SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR}
  LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib
  LINKER_LANGUAGE CXX
  LINK_DEPENDS ${exports})

install(DIRECTORY ${PROJECT_SOURCE_DIR}/include/ TYPE INCLUDE)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS released_headers.txt)
file(STRINGS released_headers.txt released REGEX "^[^#]")
foreach(line IN LISTS released)
  string(REGEX MATCH "(.+) (.+)" _ ${line})
  file(CONFIGURE OUTPUT released/slatwright/${CMAKE_MATCH_1} CONTENT "#include \"../${CMAKE_MATCH_2}\"\n")
endforeach()
install(DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/released/ TYPE INCLUDE)

include(CMakePackageConfigHelpers)
set(package ${CMAKE_INSTALL_LIBDIR}/cmake/slatwright)
write_basic_package_version_file(slatwright-config-version.cmake COMPATIBILITY SameMajorVersion)
install(TARGETS slatwright_library EXPORT slatwright INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(EXPORT slatwright NAMESPACE slatwright:: FILE slatwright-config.cmake DESTINATION ${package})
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/slatwright-config-version.cmake DESTINATION ${package})
