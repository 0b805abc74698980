# The C++ files of each folder here are one Catch2 program, which tests the source folder of the same name.
find_package(Catch2 REQUIRED)
add_compile_options(-O0)
add_library(test_main STATIC catch_main.cpp)
target_include_directories(test_main PUBLIC .)
if(Catch2_VERSION VERSION_LESS 3)
  target_link_libraries(test_main PUBLIC Catch2::Catch2)
else()
  target_link_libraries(test_main PUBLIC Catch2::Catch2WithMain)
endif()

add_custom_target(unit_tests)
file(GLOB_RECURSE folders CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *_test.cpp)
list(TRANSFORM folders REPLACE "/[^/]*$" "")
list(REMOVE_DUPLICATES folders)
foreach(folder IN LISTS folders)
  string(REPLACE / ";" labels ${folder})
  list(GET labels 0 layer)
  list(GET labels -1 name)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  add_executable(test_${name} ${sources})
  target_link_libraries(test_${name} PRIVATE slatwright_${layer} slatwright_system test_main)
  add_dependencies(unit_tests test_${name})
  add_test(NAME ${folder} COMMAND test_${name} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(${folder} PROPERTIES LABELS "unit;${labels}")
endforeach()

# Designing a screen links none of the libraries that write, draw or know the operating system.
add_executable(design_alone layers/design_alone.cpp)
target_link_libraries(design_alone PRIVATE $<TARGET_FILE:slatwright_plugin> $<TARGET_FILE:slatwright_geometry>
                      slatwright_core PkgConfig::clipper PkgConfig::proj PkgConfig::spng PkgConfig::toml)
add_dependencies(design_alone slatwright_plugin)
add_test(NAME layers/design_alone COMMAND design_alone)
set_tests_properties(layers/design_alone PROPERTIES LABELS layers)

add_executable(ask_shapes geometry/shapes/ask_shapes.cpp)
target_link_libraries(ask_shapes PRIVATE slatwright_geometry)

# scripts/fuzz builds this with clang. Here it is only kept compiling.
add_library(fuzz_parsers OBJECT fuzz/parsers.cpp)
target_link_libraries(fuzz_parsers PRIVATE slatwright_plugin)

# Each test_*.py drives the program from outside, and is labelled with the names of its folders.
set(SLATWRIGHT_PYTHON ${PROJECT_BINARY_DIR}/venv/bin/python CACHE FILEPATH "Python with scripts/requirements")
file(GLOB_RECURSE scripts CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} test_*.py)
# These need the packages, and scripts/test-package runs them.
list(FILTER scripts EXCLUDE REGEX ^portable/)
foreach(script IN LISTS scripts)
  cmake_path(GET script PARENT_PATH folder)
  string(REPLACE / ";" labels ${folder})
  add_test(NAME ${script} COMMAND ${SLATWRIGHT_PYTHON} -m pytest tests/${script}
           WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(${script} PROPERTIES LABELS "${labels}" TIMEOUT 1200
                       ENVIRONMENT "SLATWRIGHT_BUILD=${PROJECT_BINARY_DIR}")
endforeach()
