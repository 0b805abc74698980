"""What scripts/package does: the toolchain, the libraries, the WebAssembly program, and the packages around it."""
