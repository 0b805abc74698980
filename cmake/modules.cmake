# Makes the current folder the library slatwright_<name>: everything in src/, with include/ as its public face.
# A folder sees only the headers of what it lists here, which keeps includes pointing one way.
function(slatwright_module name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "PUBLIC;PRIVATE")
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
  add_library(slatwright_${name} STATIC ${sources})
  target_include_directories(slatwright_${name} PUBLIC include PRIVATE src)
  target_link_libraries(slatwright_${name} PUBLIC ${arg_PUBLIC} PRIVATE fmt::fmt ${arg_PRIVATE})
  install(DIRECTORY include/ TYPE INCLUDE)
  set_property(GLOBAL APPEND PROPERTY slatwright_modules slatwright_${name})
endfunction()

# Ships FILES, named relative to the current folder, in share/slatwright/<folder>: in the build tree as in an
# installation, so that the program finds them the same way in both.
function(slatwright_data folder)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "FILES")
  foreach(file IN LISTS arg_FILES)
    cmake_path(GET file PARENT_PATH parent)
    configure_file(${file} ${PROJECT_BINARY_DIR}/share/slatwright/${folder}/${file} COPYONLY)
    install(FILES ${file} DESTINATION share/slatwright/${folder}/${parent})
  endforeach()
endfunction()
