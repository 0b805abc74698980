#include "formats.hpp"

namespace slatwright {

std::vector<Format> report_formats() { return {}; }

}  // namespace slatwright
