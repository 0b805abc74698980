# Writes the C++ file that holds core/text/priors, and gives its path in `variable`.
function(slatwright_priors variable)
  foreach(language english german)
    cmake_path(SET prior NORMALIZE ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/../core/text/priors/${language}.txt)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${prior})
    file(READ ${prior} ${language})
  endforeach()
  set(source ${CMAKE_CURRENT_BINARY_DIR}/priors.cpp)
  file(CONFIGURE OUTPUT ${source} @ONLY CONTENT [[
#include "core/text/compression.hpp"
using namespace std::string_view_literals;
constinit const std::string_view slatwright::compression::english_prior = R"prior(@english@)prior"sv;
constinit const std::string_view slatwright::compression::german_prior = R"prior(@german@)prior"sv;
]])
  set_source_files_properties(${source} PROPERTIES COMPILE_OPTIONS -Wno-overlength-strings)
  set(${variable} ${source} PARENT_SCOPE)
endfunction()
