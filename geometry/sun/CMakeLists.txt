pkg_check_modules(erfa REQUIRED IMPORTED_TARGET erfa)
slatwright_module(sun PUBLIC slatwright_layout PRIVATE PkgConfig::erfa TBB::tbb)
