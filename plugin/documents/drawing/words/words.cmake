# Compiles words.csv into `target`, so that a program that links the library has the languages too.
function(slatwright_words target)
  set(table ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/words.csv)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${table})
  file(READ ${table} text)
  file(CONFIGURE OUTPUT shipped_words.cpp @ONLY CONTENT [[
#include "plugin/project/words_file.hpp"
const std::string_view slatwright::words_file::shipped_text = R"embedded(@text@)embedded";
]])
  target_sources(${target} PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/shipped_words.cpp)
endfunction()
