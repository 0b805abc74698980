#include "geometry/shapes/space.hpp"

#include <algorithm>
#include <boost/geometry/geometries/box.hpp>
#include <boost/geometry/geometries/point.hpp>
#include <boost/geometry/index/rtree.hpp>
#include <boost/geometry/strategies/strategies.hpp>
#include <boost/iterator/function_output_iterator.hpp>

namespace slatwright::shapes {
namespace {

namespace bg = boost::geometry;

using TreePoint = bg::model::point<double, 3, bg::cs::cartesian>;
using TreeBox = bg::model::box<TreePoint>;
using TreeEntry = std::pair<TreeBox, std::size_t>;

TreePoint tree_point(Point3 point) { return {point.x, point.y, point.z}; }
TreeBox box_of(const Space& space) { return {tree_point(space.low), tree_point(space.high)}; }

}  // namespace

Space space_of(const std::vector<Point3>& points) {
    Space space{points.front(), points.front()};
    auto& [low, high] = space;
    for (const Point3 point : points) {
        low = {std::min(low.x, point.x), std::min(low.y, point.y), std::min(low.z, point.z)};
        high = {std::max(high.x, point.x), std::max(high.y, point.y), std::max(high.z, point.z)};
    }
    return space;
}

struct SpaceIndex::Tree {
    bg::index::rtree<TreeEntry, bg::index::linear<8>> entries;
};

SpaceIndex::SpaceIndex(const std::vector<Space>& boxes) {
    std::vector<TreeEntry> entries;
    entries.reserve(boxes.size());
    for (const Space& box : boxes) entries.emplace_back(box_of(box), entries.size());
    tree_ = std::make_shared<Tree>(Tree{{entries.begin(), entries.end()}});
}

const std::vector<std::size_t>& SpaceIndex::overlapping(const Space& space) const {
    found_.clear();
    const auto keep = [this](const TreeEntry& entry) { found_.push_back(entry.second); };
    tree_->entries.query(bg::index::intersects(box_of(space)), boost::make_function_output_iterator(keep));
    std::ranges::sort(found_);
    return found_;
}

std::size_t SpaceIndex::nearest(Point3 point) const {
    TreeEntry entry;
    tree_->entries.query(bg::index::nearest(tree_point(point), 1), &entry);
    return entry.second;
}

}  // namespace slatwright::shapes
