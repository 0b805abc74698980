#pragma once

namespace slatwright::cli {

/// From now on, Ctrl-C and its kin discard half-written files before they end the program.
void end_cleanly_on_signals();

}  // namespace slatwright::cli
