#include "slatwright/reports.hpp"
namespace slatwright {
std::string audit_bcf(const Audit&, const Screen*) { return {}; }
}  // namespace slatwright
