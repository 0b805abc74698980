#pragma once

#include <optional>
#include <vector>

#include "geometry/envelope/course.hpp"

namespace slatwright::envelope {

/// Nothing below it gets slats.
class Ground {
public:
    /// `parts` has a wall. A `given` height replaces both storeys and terrain.
    Ground(const Model& model, const std::vector<Part>& parts, std::optional<double> given);

    /// z, where there is no terrain.
    [[nodiscard]] double level() const { return level_; }
    [[nodiscard]] double at(Point2 point) const;

    /// The air over the ground before `course`, as far as `extent` reaches.
    [[nodiscard]] Region air_before(const Course& course, const Box& extent) const;

private:
    [[nodiscard]] std::optional<double> terrain_at(Point2 point) const;

    double level_ = 0;
    std::vector<const Triangle*> terrain_;
};

}  // namespace slatwright::envelope
