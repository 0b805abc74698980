#include <boost/geometry.hpp>

#include "slatwright/layout/plane.hpp"

namespace slatwright {

bool is_simple(const std::vector<Point2>& points) {
    namespace bg = boost::geometry;
    bg::model::linestring<bg::model::d2::point_xy<double>> line;
    for (const Point2 point : points) line.emplace_back(point.x - points[0].x, point.y - points[0].y);
    return bg::is_simple(line);
}

}  // namespace slatwright
