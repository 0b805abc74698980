# What an installation holds besides the program's data. Nothing in it knows the prefix, so it can be moved.
set(CMAKE_INSTALL_RPATH_USE_LINK_PATH ON)
set_target_properties(slatwright PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
install(TARGETS slatwright DESTINATION bin)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/samples ${PROJECT_SOURCE_DIR}/examples DESTINATION share/slatwright)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs TYPE DOC)
install(FILES ${PROJECT_SOURCE_DIR}/README.md TYPE DOC OPTIONAL)

file(READ ${PROJECT_SOURCE_DIR}/LICENSE licence)
file(READ ${PROJECT_SOURCE_DIR}/node_modules/three/LICENSE three_licence)
file(CONFIGURE OUTPUT copyright CONTENT "@licence@\nThe HTML report includes three.js:\n\n@three_licence@" @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/copyright TYPE DOC)

include(library.cmake)

# The program prints its own man page and completion scripts.
function(install_manual kind file folder)
  add_custom_command(OUTPUT ${file} COMMAND slatwright manual ${kind} > ${file} DEPENDS slatwright)
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/${file} DESTINATION share/${folder})
  target_sources(installable PRIVATE ${file})
endfunction()

add_custom_target(installable ALL DEPENDS slatwright_library)
file(MAKE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/bash)
install_manual(man slatwright.1 man/man1)
install_manual(bash bash/slatwright bash-completion/completions)
install_manual(zsh _slatwright zsh/site-functions)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The Slatwright contributors")
set(CPACK_PACKAGE_DESCRIPTION
    "Encodes a text into the slats of a sunscreen within a limit on coverage, writes
STEP, IFC and glTF models, construction drawings, schedules and a sun study, and
audits a model against the design. With a FreeCAD workbench and a C++ library.")
set(CPACK_STRIP_FILES ON)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_PRE_BUILD_SCRIPTS ${CMAKE_CURRENT_SOURCE_DIR}/debian_layout.cmake)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "fonts-dejavu-core, fonts-noto-cjk, fonts-noto-core, fonts-symbola, proj-data")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS python3-venv)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS freecad)
include(CPack)
