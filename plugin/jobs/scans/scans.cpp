#include "plugin/jobs/scans/scans.hpp"
namespace slatwright::jobs {
bool is_scan(const std::filesystem::path&) { return false; }
Audit audit_scans(const std::vector<std::filesystem::path>&, const Reference&, const std::vector<bool>&,
                  const Tolerance&, Warnings&, const Progress&) {
    return {};
}
}  // namespace slatwright::jobs
