# A project of its own, for clang: only the parsers and what they call, with libFuzzer, ASan and UBSan.
cmake_minimum_required(VERSION 3.25)
project(slatwright_fuzz LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY bin)
find_package(PkgConfig REQUIRED)
pkg_check_modules(libraries REQUIRED IMPORTED_TARGET erfa fmt icu-i18n icu-uc libexif libjpeg
                  polyclipping proj spng tbb tomlplusplus)

cmake_path(SET root NORMALIZE ${PROJECT_SOURCE_DIR}/../..)
set(patterns
  core/*/*.cpp geometry/shapes/*.cpp geometry/layout/*.cpp geometry/map/*.cpp
  geometry/supports/*.cpp geometry/coverage/*.cpp geometry/exchange/dxf_reader/*.cpp
  geometry/audit/motion.cpp geometry/audit/survey_frame.cpp
  geometry/exchange/step_reader/polyhedra.cpp geometry/exchange/step_reader/records.cpp
  plugin/system/posix/threads.cpp
  geometry/sun/calendar.cpp geometry/sun/epw*.cpp geometry/sun/position.cpp geometry/sun/sunshine.cpp
  plugin/project/*.cpp plugin/project/project_file/*.cpp plugin/project/photograph_file/*.cpp
  plugin/project/cloud_file/parsers.cpp plugin/project/cloud_file/las.cpp plugin/project/cloud_file/ply.cpp
  plugin/project/cloud_file/xyz.cpp
  plugin/project/survey/listed_slats.cpp plugin/project/survey/schedule.cpp plugin/project/survey/sightings.cpp)
list(TRANSFORM patterns PREPEND ${root})
file(GLOB sources CONFIGURE_DEPENDS ${patterns})

include(${root}cmake/priors.cmake)
slatwright_priors(priors)

add_executable(fuzz parsers.cpp ${sources} ${priors})
include(${root}plugin/documents/drawing/words/words.cmake)
slatwright_words(fuzz)
target_include_directories(fuzz PRIVATE ${root} ${root}include)
target_compile_definitions(fuzz PRIVATE _GLIBCXX_ASSERTIONS BOOST_ALLOW_DEPRECATED_HEADERS SLATWRIGHT_VERSION="fuzz")
set(sanitizers -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all)
# Boost 1.74 casts values outside their range to three enums, which clang refuses by default.
target_compile_options(fuzz PRIVATE ${sanitizers} -O1 -gline-tables-only -Wno-enum-constexpr-conversion)
target_precompile_headers(fuzz PRIVATE <algorithm> <cmath> <filesystem> <functional> <map> <fmt/format.h>)
target_link_options(fuzz PRIVATE ${sanitizers})
target_link_libraries(fuzz PRIVATE PkgConfig::libraries)
