set(web ${CMAKE_CURRENT_LIST_DIR}/web)
set(node_modules ${PROJECT_SOURCE_DIR}/node_modules)
if(NOT EXISTS ${node_modules}/.bin/esbuild OR NOT EXISTS ${node_modules}/three/LICENSE)
  message(FATAL_ERROR "The report's scripts need three.js and esbuild, and Node 18 or later. "
                      "Run `npm ci --omit=dev` in ${PROJECT_SOURCE_DIR}, or build with scripts/run.")
endif()

# Compiles files, joined in the order given, into the string web_files::<name>. Relative paths start at web/.
function(embed_web_files name)
  list(TRANSFORM ARGN PREPEND ${web}/ REGEX "^[^/]" OUTPUT_VARIABLE files)
  set(source ${CMAKE_CURRENT_BINARY_DIR}/web_${name}.cpp)
  add_custom_command(
    OUTPUT ${source}
    COMMAND ${CMAKE_COMMAND} -DNAME=${name} "-DFILES=${files}" -DOUTPUT=${source}
            -P ${CMAKE_CURRENT_LIST_DIR}/embed.cmake
    DEPENDS ${CMAKE_CURRENT_LIST_DIR}/embed.cmake ${files}
    VERBATIM)
  set_source_files_properties(${source} PROPERTIES COMPILE_OPTIONS -Wno-overlength-strings)
  target_sources(slatwright_plugin PRIVATE ${source})
endfunction()

# esbuild only strips the types; scripts/lint checks them. Its own binary needs no Node where the compiler runs.
file(GLOB esbuild ${node_modules}/@esbuild/*/bin/esbuild)
list(APPEND esbuild ${node_modules}/.bin/esbuild)
list(GET esbuild 0 esbuild)
file(GLOB_RECURSE scripts CONFIGURE_DEPENDS ${web}/*.ts)
set(bundle ${CMAKE_CURRENT_BINARY_DIR}/report.js)
add_custom_command(
  OUTPUT ${bundle}
  COMMAND ${esbuild} ${web}/page/main.ts --outfile=${bundle} --bundle --minify --format=esm --target=es2022
          --legal-comments=none --log-level=warning
  DEPENDS ${scripts} ${node_modules}/three/package.json
  VERBATIM)
file(READ ${node_modules}/three/LICENSE three_licence)
file(CONFIGURE OUTPUT three_licence.js CONTENT "/* This script includes three.js.\n\n@three_licence@*/" @ONLY)

embed_web_files(styles page.css controls.css view/view.css figures.css site.css print.css)
embed_web_files(scripts ${CMAKE_CURRENT_BINARY_DIR}/three_licence.js ${bundle})

include(${CMAKE_CURRENT_LIST_DIR}/../drawing/words/words.cmake)
slatwright_words(slatwright_plugin)
slatwright_data(words plugin/documents/drawing/words *.csv)
