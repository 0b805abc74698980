# The WebAssembly build, which scripts/package configures. In place of dependencies.cmake.
set(SLATWRIGHT_LIBRARIES "" CACHE STRING "The archives that scripts/package has built")
set(SLATWRIGHT_HEADERS "" CACHE STRING "Their include folders, and that of the libraries that are only headers")

foreach(name Boost::headers CLI11::CLI11 fmt::fmt ICU::uc ICU::i18n JPEG::JPEG nlohmann_json::nlohmann_json TBB::tbb
             ZLIB::ZLIB)
  add_library(${name} INTERFACE IMPORTED)
endforeach()
foreach(name clipper erfa exif lettering proj pugixml spng toml xlsxwriter zip)
  add_library(PkgConfig::${name} INTERFACE IMPORTED)
endforeach()
include_directories(SYSTEM ${SLATWRIGHT_HEADERS})

set(wasm ${PROJECT_SOURCE_DIR}/plugin/system/wasm)
add_compile_options(-fwasm-exceptions -fexperimental-library "SHELL:-include plugin/system/wasm/from_chars.hpp")
# For Boost 1.74 and OpenCASCADE 7.6.
add_compile_options(-Wno-enum-constexpr-conversion)
add_compile_definitions(BOOST_NO_CXX98_FUNCTION_BASE _LIBCPP_DISABLE_DEPRECATION_WARNINGS)

# Links the program as the module of module.d.ts.
function(slatwright_module target)
  target_link_libraries(${target} PRIVATE ${SLATWRIGHT_LIBRARIES})
  set_property(TARGET ${target} APPEND PROPERTY LINK_DEPENDS ${wasm}/library.js)
  # From -O2, the link takes minutes longer. With the stack first, its overflow traps and overwrites nothing.
  target_link_libraries(${target} PRIVATE
    -O1 -fwasm-exceptions -Wl,--stack-first,--compress-relocations,--strip-all
    --js-library=${wasm}/library.js -lnodefs.js -lworkerfs.js
    -sMODULARIZE -sEXPORT_NAME=Slatwright -sENVIRONMENT=web,worker,node -sINVOKE_RUN=0 -sWASM_BIGINT
    -sSTACK_SIZE=8MB -sINITIAL_MEMORY=64MB -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=4GB -sDYNAMIC_EXECUTION=0
    -sEXPORTED_FUNCTIONS=_main -sEXPORTED_RUNTIME_METHODS=command,addLazyFile,FS,PATH,NODEFS,WORKERFS,MEMFS)
endfunction()
