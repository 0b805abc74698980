#include "plugin/jobs/photographs/photographs.hpp"
namespace slatwright {
bool is_photograph(const std::filesystem::path&) { return false; }
Audit jobs::audit_photographs(const std::vector<std::filesystem::path>&, const Reference&, const AuditOptions&,
                              Warnings&, const Progress&) {
    return {};
}
}  // namespace slatwright
