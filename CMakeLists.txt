cmake_minimum_required(VERSION 3.25)
project(slatwright VERSION 1.0.0 LANGUAGES C CXX
        DESCRIPTION "Writes a text onto a facade as a screen of slats")

option(SLATWRIGHT_TESTS "Build the tests" OFF)
option(SLATWRIGHT_WERROR "Treat compiler warnings as errors" $ENV{SLATWRIGHT_WERROR})
option(SLATWRIGHT_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)

include(GNUInstallDirs)
include(cmake/compiler.cmake)
include(cmake/modules.cmake)

find_package(PkgConfig REQUIRED)
find_package(Boost 1.74 REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)
find_package(TBB REQUIRED)

add_subdirectory(core)
foreach(folder layout coverage envelope sun exchange drawing report)
  add_subdirectory(geometry/${folder})
endforeach()
foreach(folder project cli freecad)
  add_subdirectory(plugin/${folder})
endforeach()
add_subdirectory(packaging)

if(SLATWRIGHT_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
