# Each folder of unit/ is one Catch2 program that tests the library of the same name.
find_package(Catch2 REQUIRED)
add_compile_options(-O0)
add_library(test_main STATIC unit/main.cpp)
target_include_directories(test_main PUBLIC unit)
if(Catch2_VERSION VERSION_LESS 3)
  target_link_libraries(test_main PUBLIC Catch2::Catch2)
else()
  target_link_libraries(test_main PUBLIC Catch2::Catch2WithMain)
endif()

add_custom_target(unit_tests)
foreach(name core layout coverage sun exchange)
  file(GLOB sources CONFIGURE_DEPENDS unit/${name}/*.cpp)
  add_executable(test_${name} ${sources})
  target_link_libraries(test_${name} PRIVATE slatwright_${name} test_main fmt::fmt)
  add_dependencies(unit_tests test_${name})
  add_test(NAME unit/${name} COMMAND test_${name} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(unit/${name} PROPERTIES LABELS unit)
endforeach()

# scripts/fuzz builds this with clang. Here it is only kept compiling.
add_library(fuzz_parsers OBJECT fuzz/parsers.cpp)
target_include_directories(fuzz_parsers PRIVATE ${PROJECT_SOURCE_DIR}/plugin/project/src)
target_link_libraries(fuzz_parsers PRIVATE slatwright_project)

# Each test_*.py drives the program from outside, and is labelled with the name of its folder.
set(SLATWRIGHT_PYTHON ${PROJECT_BINARY_DIR}/venv/bin/python CACHE FILEPATH "Python with scripts/requirements")
file(GLOB scripts CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */test_*.py)
foreach(script IN LISTS scripts)
  cmake_path(GET script PARENT_PATH label)
  add_test(NAME ${script} COMMAND ${SLATWRIGHT_PYTHON} -m pytest tests/${script}
           WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(${script} PROPERTIES LABELS ${label} TIMEOUT 1200
                       ENVIRONMENT "SLATWRIGHT_BUILD=${PROJECT_BINARY_DIR}")
endforeach()
