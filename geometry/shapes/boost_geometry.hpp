/// Our points as Boost.Geometry's.
#pragma once

#include <boost/geometry.hpp>
#include <boost/geometry/geometries/register/point.hpp>

#include "slatwright/shapes.hpp"

BOOST_GEOMETRY_REGISTER_POINT_2D(slatwright::Point2, double, boost::geometry::cs::cartesian, x, y)

namespace slatwright::shapes {

using Polyline = boost::geometry::model::linestring<Point2>;
using Ring = boost::geometry::model::ring<Point2, false, false>;  ///< Anticlockwise and open, as `Polygon` is.

}  // namespace slatwright::shapes
