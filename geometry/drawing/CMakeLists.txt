pkg_check_modules(pango REQUIRED IMPORTED_TARGET pangocairo cairo-pdf)
pkg_check_modules(xlsxwriter REQUIRED IMPORTED_TARGET xlsxwriter)
slatwright_module(drawing
  PUBLIC slatwright_layout slatwright_coverage
  PRIVATE PkgConfig::pango PkgConfig::xlsxwriter)
