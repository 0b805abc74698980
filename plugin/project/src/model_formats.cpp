#include "formats.hpp"

namespace slatwright {

std::vector<Format> model_formats() { return {}; }

}  // namespace slatwright
