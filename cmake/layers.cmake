# Gives `target` every source file in the folders named, and below them. Each folder compiles as one unit.
function(slatwright_sources target)
  list(TRANSFORM ARGN APPEND /*.cpp)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} ${ARGN})
  target_sources(${target} PRIVATE ${sources})
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
  # By itself, so that a program can design a screen without linking the libraries of the other jobs.
  set_source_files_properties(plugin/jobs/design.cpp PROPERTIES UNITY_GROUP design)
  list(REMOVE_ITEM sources plugin/jobs/design.cpp)
  foreach(source IN LISTS sources)
    cmake_path(GET source PARENT_PATH folder)
    string(REPLACE / _ group ${folder})
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()

# The static library slatwright_<name> of some folders. A program takes only the folders that it calls.
function(slatwright_layer name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" LINK)
  add_library(slatwright_${name} STATIC)
  slatwright_sources(slatwright_${name} ${arg_UNPARSED_ARGUMENTS})
  target_include_directories(slatwright_${name} PUBLIC . include)
  target_link_libraries(slatwright_${name} PUBLIC Boost::headers fmt::fmt nlohmann_json::nlohmann_json ${arg_LINK})
  set_property(GLOBAL APPEND PROPERTY slatwright_layers slatwright_${name})
endfunction()

# Ships the files of `folder` that match the patterns in share/slatwright/<name>: in the build tree as in an
# installation, so that the program finds them the same way in both.
function(slatwright_data name folder)
  list(TRANSFORM ARGN PREPEND ${folder}/)
  file(GLOB_RECURSE files CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}/${folder} ${ARGN})
  foreach(file IN LISTS files)
    cmake_path(GET file PARENT_PATH parent)
    configure_file(${folder}/${file} share/slatwright/${name}/${file} COPYONLY)
    install(FILES ${folder}/${file} DESTINATION share/slatwright/${name}/${parent})
  endforeach()
endfunction()
