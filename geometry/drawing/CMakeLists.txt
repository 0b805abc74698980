pkg_check_modules(pango REQUIRED IMPORTED_TARGET pangocairo cairo-pdf)
pkg_check_modules(xlsxwriter REQUIRED IMPORTED_TARGET xlsxwriter)
pkg_check_modules(zip REQUIRED IMPORTED_TARGET libzip)
slatwright_module(drawing
  PUBLIC slatwright_layout slatwright_coverage
  PRIVATE PkgConfig::pango PkgConfig::xlsxwriter PkgConfig::zip)
