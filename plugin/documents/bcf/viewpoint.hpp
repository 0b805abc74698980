#pragma once

#include "geometry/audit/obstacles.hpp"
#include "plugin/documents/bcf/topics.hpp"

namespace slatwright::bcf {

struct Viewpoint {
    drawing::Camera camera;
    std::vector<drawing::Marked> marked;  ///< The topic's subjects on the facade that it looks at.
};

/// From outside, at the facade that has most of the topic's subjects; without any, at the largest of `screen`.
[[nodiscard]] Viewpoint viewpoint_of(const Topic& topic, const Screen& screen, const auditing::Obstacles& obstacles);

}  // namespace slatwright::bcf
