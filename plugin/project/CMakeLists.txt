find_package(ZLIB REQUIRED)
pkg_check_modules(toml REQUIRED IMPORTED_TARGET tomlplusplus)
pkg_check_modules(zip REQUIRED IMPORTED_TARGET libzip)
slatwright_module(project
  PUBLIC slatwright_drawing slatwright_envelope slatwright_exchange slatwright_report
  PRIVATE Boost::headers PkgConfig::toml PkgConfig::zip nlohmann_json::nlohmann_json TBB::tbb ZLIB::ZLIB)
