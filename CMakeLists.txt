cmake_minimum_required(VERSION 3.25)
project(slatwright VERSION 1.0.0 LANGUAGES C CXX
        DESCRIPTION "Writes a text onto a facade as a screen of slats")

option(SLATWRIGHT_TESTS "Build the tests" OFF)
option(SLATWRIGHT_WERROR "Treat compiler warnings as errors" $ENV{SLATWRIGHT_WERROR})
option(SLATWRIGHT_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)

include(GNUInstallDirs)
include(cmake/compiler.cmake)
if(EMSCRIPTEN)
  include(cmake/portable.cmake)
else()
  include(cmake/dependencies.cmake)
endif()
include(cmake/layers.cmake)
include(cmake/priors.cmake)

slatwright_layer(core core LINK ICU::uc ICU::i18n)
slatwright_layer(system plugin/system LINK slatwright_core TBB::tbb ZLIB::ZLIB PkgConfig::zip)
slatwright_layer(geometry geometry
  LINK slatwright_core PkgConfig::clipper PkgConfig::erfa PkgConfig::proj ${open_cascade})
slatwright_layer(plugin plugin/project plugin/documents plugin/jobs
  LINK slatwright_geometry slatwright_system PkgConfig::toml PkgConfig::pugixml PkgConfig::lettering PkgConfig::xlsxwriter
       PkgConfig::spng PkgConfig::exif JPEG::JPEG)
slatwright_priors(priors)
target_sources(slatwright_core PRIVATE ${priors})
target_compile_definitions(slatwright_core PRIVATE SLATWRIGHT_VERSION="${PROJECT_VERSION}")
target_include_directories(slatwright_geometry SYSTEM PRIVATE ${OpenCASCADE_INCLUDE_DIR})
include(plugin/documents/report/web.cmake)

add_executable(slatwright)
slatwright_sources(slatwright plugin/cli)
target_link_libraries(slatwright PRIVATE slatwright_plugin CLI11::CLI11)

add_executable(errata EXCLUDE_FROM_ALL benchmarks/errata.cpp)
target_link_libraries(errata PRIVATE slatwright_core)

slatwright_data(exchange geometry/exchange/ifc *.py)
slatwright_data(clouds plugin/project/cloud_file *.py)
slatwright_data(ids geometry/exchange/ifc *.ids)
slatwright_data(priors core/text/priors *.txt)
slatwright_data(freecad plugin/freecad *.py *.svg package.xml)
slatwright_data(python plugin/python slatwright/*.py)
if(EMSCRIPTEN)
  slatwright_module(slatwright)
else()
  add_subdirectory(packaging)
endif()

if(SLATWRIGHT_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
