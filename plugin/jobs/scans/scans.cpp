#include "plugin/jobs/scans/scans.hpp"

#include <fmt/core.h>

#include "geometry/capture/scan/audit_cloud.hpp"
#include "plugin/project/cloud_file/cloud_file.hpp"

namespace slatwright::jobs {

bool is_scan(const std::filesystem::path& path) { return cloud_file::is_cloud_file(path); }

Audit audit_scans(const std::vector<std::filesystem::path>& sources, const Reference& reference,
                  const std::vector<bool>& chosen, const Tolerance& tolerance, Warnings& warnings,
                  const Progress& progress) {
    std::string place;
    for (const auto& source : sources) {
        if (!is_scan(source)) {
            throw InputError(fmt::format("{} is no point cloud, but is named with one. Audit each kind by itself.",
                                         source.string()));
        }
        place += (place.empty() ? "" : " + ") + source.string();
    }
    if (reference.screen.slats.empty()) {
        throw InputError(fmt::format(
            "The key has no layout, so it cannot tell where the slats of {} belong. Use the key.json of the build.",
            place));
    }
    progress("Reading the scan", 0);
    cloud_file::Collector points(progress);
    for (const auto& source : sources) cloud_file::read_cloud_file(source, points);
    warnings.insert(warnings.end(), points.warnings.begin(), points.warnings.end());
    const std::string suspicion = points.suspicion;
    try {
        return scanning::audit_cloud(std::move(points).cloud(), reference, chosen, tolerance, place, progress);
    } catch (const InputError& error) {
        throw InputError(error.what() + suspicion);
    }
}

}  // namespace slatwright::jobs
