#include "slatwright/core/version.hpp"

namespace slatwright {

std::string_view version() { return SLATWRIGHT_VERSION; }

}  // namespace slatwright
