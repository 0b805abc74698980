#include "slatwright/audit.hpp"
namespace slatwright {
std::vector<Standpoint> standpoints_for(const Audit&, const Screen&) { return {}; }
}  // namespace slatwright
