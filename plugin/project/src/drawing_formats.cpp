#include "formats.hpp"

namespace slatwright {

std::vector<Format> drawing_formats() { return {}; }

}  // namespace slatwright
