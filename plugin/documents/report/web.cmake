find_file(SLATWRIGHT_THREE_JS three.min.js PATH_SUFFIXES share/javascript/three REQUIRED
          DOC "three.js r111, from Debian's libjs-three")

# Compiles files of web/, joined in the order given, into the string web_files::<name>.
function(embed_web_files name)
  list(TRANSFORM ARGN PREPEND ${CMAKE_CURRENT_LIST_DIR}/web/ REGEX "^[^/]" OUTPUT_VARIABLE files)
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

embed_web_files(styles page.css controls.css figures.css site.css print.css)
embed_web_files(three three_licence.js ${SLATWRIGHT_THREE_JS})
embed_web_files(scripts
  dom.js colours.js screen.js pointing.js watch.js pen.js plot.js
  local_coverage.js facade_frame.js faults.js offsets.js elevations.js message.js photographs.js
  sun_charts.js curve.js
  sun_position.js sun_window.js sun_controls.js picking.js orbit.js
  solids.js panels.js ground.js daylight.js view_labels.js view.js
  main.js)

include(${CMAKE_CURRENT_LIST_DIR}/../drawing/words/words.cmake)
slatwright_words(slatwright_plugin)
slatwright_data(words plugin/documents/drawing/words *.csv)
