# Foreign meshes overlap and touch in every way, which Clipper's integer arithmetic takes and Boost.Geometry does not.
pkg_check_modules(clipper REQUIRED IMPORTED_TARGET polyclipping)
slatwright_module(envelope PUBLIC slatwright_layout PRIVATE PkgConfig::clipper)
