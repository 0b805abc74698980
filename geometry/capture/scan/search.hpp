/// Finds the design in a cloud, with no hint.
#pragma once

#include <string>

#include "geometry/capture/scan/refinement.hpp"

namespace slatwright::scanning {

/// Throws InputError, naming `place`, if the cloud does not show the design or fits it in several ways. Where the
/// types are not known, the `chosen` facades and the key's text decide between such ways, and the lattice is given
/// the types that stand out.
[[nodiscard]] Registration registered(const Cloud& cloud, const Reference& reference, const std::vector<bool>& chosen,
                                      Lattice& lattice, const std::string& place);

}  // namespace slatwright::scanning
