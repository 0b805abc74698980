pkg_check_modules(toml REQUIRED IMPORTED_TARGET tomlplusplus)
slatwright_module(project
  PUBLIC slatwright_drawing slatwright_envelope slatwright_exchange slatwright_report
  PRIVATE PkgConfig::toml nlohmann_json::nlohmann_json TBB::tbb)
