#include "geometry/envelope/ground.hpp"

#include <algorithm>
#include <limits>

namespace slatwright::envelope {
namespace {

/// Whether `name` holds one of `words`, which are in lower case, as a whole word.
bool says(std::string name, std::initializer_list<std::string_view> words) {
    for (char& letter : name) {
        if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
        if (letter < 'a' || letter > 'z') letter = ' ';
    }
    name = ' ' + name + ' ';
    return std::ranges::any_of(
        words, [&](std::string_view word) { return name.find(' ' + std::string(word) + ' ') != std::string::npos; });
}

/// The floor that the storeys' names put on the ground. Failing that, the height that they are measured from.
double ground_floor(const Model& model) {
    const auto is_buried = [](const Level& level) {
        return says(level.name, {"basement", "cellar", "below ground", "lower ground", "keller", "kellergeschoss",
                                 "untergeschoss", "ug", "sous sol", "kelder", "sotano", "interrato"});
    };
    const auto is_ground = [&](const Level& level) {
        return !is_buried(level) && says(level.name, {"ground", "erdgeschoss", "eg", "rdc", "rez de", "begane grond",
                                                      "planta baja", "piano terra"});
    };
    const auto& levels = model.levels;
    if (const auto named = std::ranges::find_if(levels, is_ground); named != levels.end()) return named->elevation;
    const auto buried = std::find_if(levels.rbegin(), levels.rend(), is_buried);
    const double datum = model.datum.value_or(0);
    const bool datum_is_buried =
        buried != levels.rend() && buried != levels.rbegin() && datum < buried->elevation + 0.1;
    return datum_is_buried ? buried.base()->elevation : datum;
}

}  // namespace

Ground::Ground(const Model& model, const std::vector<Part>& parts, std::optional<double> given) {
    double lowest = std::numeric_limits<double>::infinity();
    double highest = -lowest;
    for (const auto& part : parts) {
        if (part.encloses()) {
            lowest = std::min(lowest, part.bottom);
            highest = std::max(highest, part.top);
        }
        if (part.role != Role::terrain || given) continue;
        for (const auto& triangle : part.triangles) terrain_.push_back(&triangle);
    }
    constexpr double storey = 2;
    const double floor = ground_floor(model);
    level_ = given.value_or(floor > lowest && floor < highest - storey ? floor : lowest);
}

std::optional<double> Ground::terrain_at(Point2 point) const {
    std::optional<double> highest;
    for (const auto* triangle : terrain_) {
        const auto& [a, b, c] = triangle->corners;
        const double for_a = cross(in_plan(b) - point, in_plan(c) - point);
        const double for_b = cross(in_plan(c) - point, in_plan(a) - point);
        const double for_c = cross(in_plan(a) - point, in_plan(b) - point);
        const double sum = for_a + for_b + for_c;
        if (std::abs(sum) < 1e-6 || std::min({for_a / sum, for_b / sum, for_c / sum}) < -1e-9) continue;
        const double z = (for_a * a.z + for_b * b.z + for_c * c.z) / sum;
        highest = std::max(z, highest.value_or(z));
    }
    constexpr double plinth = 0.5;  // Slats start at the floor rather than a step below it.
    return highest && *highest > level_ - plinth ? std::max(*highest, level_) : highest;
}

double Ground::at(Point2 point) const { return terrain_at(point).value_or(level_); }

Region Ground::air_before(const Course& course, const Box& extent) const {
    constexpr double away = 1;  // Clear of the pit that terrain models leave for the building.
    const int steps = terrain_.empty() ? 1 : std::clamp(static_cast<int>(width(extent)), 1, 100);
    const double sky = extent.high.y + 1;
    Polygon air{{extent.high.x, sky}, {extent.low.x, sky}};
    for (int step = 0; step <= steps; ++step) {
        const double along = std::lerp(extent.low.x, extent.high.x, 1.0 * step / steps);
        air.push_back({along, std::min(at(course.at(along, away)), extent.high.y)});
    }
    return {air};
}

}  // namespace slatwright::envelope
