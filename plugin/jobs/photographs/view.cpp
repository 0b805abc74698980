#include "plugin/jobs/photographs/view.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "geometry/shapes/space.hpp"
#include "plugin/project/first_bytes.hpp"
#include "plugin/project/photograph_file/photograph_file.hpp"
#include "plugin/project/survey/source.hpp"

namespace slatwright {
namespace photographs {
namespace {

using namespace shapes;
using photograph_file::Photograph;

/// Pixels from slat to slat, and across the broadest type. More would only take longer.
constexpr double ample_pitch = 40;
constexpr double ample_breadth = 20;
/// Cells that a picture must show to prove its grid.
constexpr std::size_t fewest_cells = 12;

photo::Cell cell_for(const Screen& screen, const Slat& slat, Point3 origin) {
    return {slat.row, slat.column, slat.position - origin, slat_length(screen, slat), slat.rotation};
}

Point3 head_of(const photo::Cell& cell) { return cell.foot + Point3{0, 0, cell.length}; }

/// Whether a wall of the design, or its slats, stand between the camera and a point.
class Sightlines {
public:
    Sightlines(const Screen& screen, Point3 camera) : camera_(camera) {
        for (const Facade& facade : screen.facades) {
            const double extent = length(facade.path);
            const int count = static_cast<int>(std::min(extent, 200.)) + 1;
            const auto stations = stations_at(facade.path, 0, extent / count, count + 1);
            const auto axis = [&](int i) { return stations[i].point + facade.grid.offset * stations[i].outward(); };
            for (int i = 0; i < count; ++i)
                walls_.push_back({axis(i), axis(i + 1), {facade.base, facade.base + facade.height}});
        }
    }

    [[nodiscard]] bool is_blocked(Point3 point) const {
        const Point2 ray = in_plan(camera_ - point);
        return std::ranges::any_of(walls_, [&](const Wall& wall) {
            const double area = cross(ray, wall.to - wall.from);
            const double ahead = cross(wall.from - in_plan(point), wall.to - wall.from) / area;
            const double along = cross(wall.from - in_plan(point), ray) / area;
            const double z = point.z + ahead * (camera_.z - point.z);
            return along >= 0 && along <= 1 && ahead * length(ray) > 0.5 && ahead < 1 && z > wall.heights.low &&
                   z < wall.heights.high;
        });
    }

private:
    struct Wall {
        Point2 from;
        Point2 to;
        Interval heights;
    };

    Point3 camera_;
    std::vector<Wall> walls_;
};

/// Reads one picture. Its points count from the foot of its bottom left cell.
class Viewer {
public:
    Viewer(const Shot& shot, const Screen& screen)
        : shot_(shot),
          screen_(screen),
          facade_(screen.facades[shot.facade]),
          place_(survey::place_of(shot.source)),
          origin_(slat_in(screen, shot.facade, shot.part.bottom, shot.part.left).position) {
        const auto [top, left, bottom, right] = shot.part;
        subject_.pitch = facade_.grid.pitch;
        for (const SlatType& type : screen.types) subject_.profiles.push_back(turned_profile(type));
        for (const Slat& slat : slats_of(screen, facade_)) {
            if (slat.row <= top && slat.row >= bottom && slat.column >= left && slat.column <= right)
                subject_.cells.push_back(cell_for(screen, slat, origin_));
        }
        if (subject_.cells.size() < fewest_cells) {
            throw InputError(fmt::format("{}: {} has {}, and it takes {} to find the camera. Show more of it.", place_,
                                         subject_name(), counted(subject_.cells.size(), "slat"), fewest_cells));
        }
    }

    View run() && {
        const Photograph photograph = photograph_file::parse_photograph(
            input_file::first_bytes(shot_.source, photograph_file::photograph_bytes), place_, ample_scale());
        check_corners(photograph.size);
        const double scale = ample_scale() * photograph.size.x / photograph.raster.width;
        const photo::Raster raster = reduced(photograph.raster, scale < 0.8 ? scale : 1);
        const photo::Camera camera = checked(register_picture(raster, subject_, hints_for(photograph, raster)));
        View view{place_, shot_.facade, cells_in(raster, camera)};
        view.marked = marked(photograph.raster, camera, view.cells);
        view.target = origin_ + 0.5 * (head_of(subject_.cells.front()) + subject_.cells.back().foot);
        return view;
    }

private:
    [[nodiscard]] std::string subject_name() const {
        const auto [top, left, bottom, right] = shot_.part;
        const std::string grid =
            fmt::format("{} by {}", counted(right - left + 1, "column"), counted(top - bottom + 1, "row"));
        return shot_.has_design ? fmt::format("facade {} ({})", facade_.name, grid) : "a grid of " + grid;
    }

    /// The share of the file's pixels, each way, that is enough where the slats show smallest.
    [[nodiscard]] double ample_scale() const {
        const photo::Corners& corners = shot_.corners;
        const auto [narrow, wide] = std::minmax({length(corners[1] - corners[0]), length(corners[2] - corners[3])});
        const double pitch = std::max(narrow, wide / 1.6) / std::max(shot_.part.right - shot_.part.left, 1);
        const double breadth = 2 * radius_of(std::ranges::max(subject_.profiles, {}, radius_of));
        return std::clamp(ample_breadth * subject_.pitch / breadth, ample_pitch, 4 * ample_pitch) / pitch;
    }

    /// A corner that is just out of the picture may have been estimated.
    void check_corners(Point2 size) const {
        for (const Point2 corner : shot_.corners) {
            if (std::abs(corner.x / size.x - 0.5) < 0.55 && std::abs(corner.y / size.y - 0.5) < 0.55) continue;
            throw InputError(
                fmt::format("{}: the corner at {},{} lies outside the picture, which upright is {} by {} pixels. Take "
                            "the corners from this very file, at its full size; or use --part for a part of a facade.",
                            place_, corner.x, corner.y, size.x, size.y));
        }
    }

    /// Where corner cells are empty: the ends of the outermost rows, those of the outermost columns, or the cells.
    [[nodiscard]] std::vector<photo::Anchors> anchors() const {
        std::vector<photo::Anchors> all(3);
        for (std::size_t corner = 0; corner < 4; ++corner) {
            const int row = corner < 2 ? shot_.part.top : shot_.part.bottom;
            const int column = corner == 0 || corner == 3 ? shot_.part.left : shot_.part.right;
            const auto by_row = [&](const photo::Cell& cell) {
                return std::pair(std::abs(cell.row - row), std::abs(cell.column - column));
            };
            const auto by_column = [&](const photo::Cell& cell) {
                return std::pair(std::abs(cell.column - column), std::abs(cell.row - row));
            };
            const std::array cells{std::ranges::min(subject_.cells, {}, by_row),
                                   std::ranges::min(subject_.cells, {}, by_column),
                                   cell_for(screen_, slat_in(screen_, shot_.facade, row, column), origin_)};
            for (std::size_t i = 0; i < all.size(); ++i)
                all[i][corner] = corner < 2 ? head_of(cells[i]) : cells[i].foot;
        }
        std::vector<photo::Anchors> distinct;
        for (const photo::Anchors& one : all) {
            const auto is_near = [](Point3 a, Point3 b) { return distance(a, b) < 1e-6; };
            const auto is_same = [&](const photo::Anchors& other) { return std::ranges::equal(one, other, is_near); };
            if (std::ranges::none_of(distinct, is_same)) distinct.push_back(one);
        }
        return distinct;
    }

    [[nodiscard]] photo::Hints hints_for(const Photograph& photograph, const photo::Raster& raster) const {
        const Point2 scale{raster.width / photograph.size.x, raster.height / photograph.size.y};
        photo::Hints hints{shot_.corners, anchors(), photograph.focal, shot_.has_design};
        for (Point2& corner : hints.corners) corner = {scale.x * corner.x, scale.y * corner.y};
        if (hints.focal) *hints.focal *= scale.x;
        return hints;
    }

    [[nodiscard]] photo::Camera checked(const std::optional<photo::Registration>& found) const {
        const auto refuse = [&](const std::string& reason) {
            return InputError(fmt::format(
                "{} does not fit {}: {}. Check {}, and that the corners are the outer ends of the corner slats' axes. "
                "A picture of a part of a facade needs --part.",
                place_, subject_name(), reason,
                shot_.has_design ? "--facade" : "--grid, that the wall is straight and has the standard slats"));
        };
        if (!found) throw refuse("the slats would be under 7 pixels apart, or hide each other");
        if (found->fitting < 0.25 + found->chance)
            throw refuse(fmt::format("only {:.0f} % of the cells show a slat's edges", 100 * found->fitting));
        if (found->astray > 0.12) throw refuse("slats stand between its columns");
        if (found->miss > 0.6) throw refuse("the slats' edges put a corner elsewhere");
        if (found->split > (found->fitting < 0.5 ? 0.02 : 0.04)) throw refuse("slats end in the middle of its rows");
        return found->camera;
    }

    [[nodiscard]] Cells cells_in(const photo::Raster& raster, const photo::Camera& camera) const {
        photo::Subject open = subject_;
        const Sightlines sightlines(screen_, origin_ + camera.position());
        std::erase_if(open.cells, [&](const photo::Cell& cell) {
            return shot_.has_design && sightlines.is_blocked(origin_ + 0.5 * (cell.foot + head_of(cell)));
        });
        auto evidence = weigh_cells(raster, camera, open);
        Cells cells;
        for (std::size_t i = 0; i < evidence.size(); ++i) {
            if (evidence[i].shows != photo::Shows::nothing)
                cells[{open.cells[i].row, open.cells[i].column}] = std::move(evidence[i]);
        }
        return cells;
    }

    [[nodiscard]] MarkedPhotograph marked(const photo::Raster& raster, const photo::Camera& camera,
                                          const Cells& cells) const {
        const photo::Raster small =
            reduced(raster, 1. * photograph_file::report_pixels / std::max(raster.width, raster.height));
        MarkedPhotograph result{survey::place_of(shot_.source.filename()),
                                facade_.name,
                                small.width,
                                small.height,
                                photograph_file::format_jpeg(small),
                                origin_ + camera.position()};
        const double scale = small.width / camera.size().x;
        for (const photo::Cell& cell : subject_.cells) {
            SlatMark mark{tag_of(facade_, cell.row, cell.column), scale * camera.project(cell.foot),
                          scale * camera.project(head_of(cell))};
            if (const auto found = cells.find({cell.row, cell.column}); found != cells.end()) {
                if (const auto type = type_in(found->second)) mark.symbol = screen_.types[*type].symbol;
                if (is_vacant(found->second)) mark.symbol = empty_cell;
            }
            result.marks.push_back(std::move(mark));
        }
        return result;
    }

    const Shot& shot_;
    const Screen& screen_;
    const Facade& facade_;
    std::string place_;
    Point3 origin_;
    photo::Subject subject_;
};

/// Where one picture shows that a slat's paint misleads, all go by its outline.
void distrust_paint(std::vector<View>& views) {
    for (const View& view : views) {
        for (const auto& [place, cell] : view.cells) {
            if (!cell.is_mispainted) continue;
            for (View& other : views) {
                const auto same = other.facade == view.facade ? other.cells.find(place) : other.cells.end();
                if (same != other.cells.end()) same->second.odds = same->second.outline_odds;
            }
        }
    }
}

}  // namespace

void check_formats(const std::vector<std::filesystem::path>& sources) {
    for (const auto& source : sources) {
        check_input(source, "a photograph", photograph_file::photograph_bytes);
        if (!is_photograph(source)) {
            throw InputError(survey::place_of(source) +
                             " is no photograph, but another of the files is. Name one kind of file at a time.");
        }
        photograph_file::check_format(input_file::first_bytes(source, photograph_file::signature_bytes),
                                      survey::place_of(source));
    }
}

std::vector<View> views_of(const std::vector<Shot>& shots, const Screen& screen, const Progress& progress) {
    std::vector<View> views;
    for (const Shot& shot : shots) {
        progress("Reading the photographs", static_cast<double>(views.size()) / static_cast<double>(shots.size()));
        views.push_back(Viewer(shot, screen).run());
    }
    distrust_paint(views);
    return views;
}

Cells joined(const std::vector<View>& views, std::size_t facade) {
    Cells sum;
    for (const View& view : views) {
        if (view.facade != facade) continue;
        // Pictures from one place make the same mistakes, so together they count once.
        const auto is_beside = [&](const View& other) {
            return other.facade == facade && distance(other.marked.camera, view.marked.camera) <=
                                                 0.05 * distance(view.target, view.marked.camera);
        };
        for (const auto& [place, cell] : view.cells) {
            const auto repeats = std::ranges::count_if(
                views, [&, at = place](const View& other) { return is_beside(other) && other.cells.contains(at); });
            photo::Evidence& total = sum[place];
            total.odds.resize(cell.odds.size());
            total.is_mispainted = total.is_mispainted || cell.is_mispainted;
            if (total.shows != photo::Shows::slat) total.shows = cell.shows;
            for (std::size_t type = 0; type < cell.odds.size(); ++type)
                total.odds[type] += cell.odds[type] / static_cast<double>(repeats);
        }
    }
    return sum;
}

std::optional<std::size_t> type_in(const photo::Evidence& cell, double lead) {
    if (cell.shows != photo::Shows::slat || std::ranges::max(cell.odds) < 1 || photo::lead_of(cell.odds) < lead)
        return std::nullopt;
    return photo::best_of(cell.odds);
}

bool is_vacant(const photo::Evidence& cell) {
    return cell.shows == photo::Shows::wall && std::ranges::max(cell.odds) < -2.4;
}

std::pair<std::size_t, std::size_t> disagreement(const Cells& first, const Cells& second) {
    std::pair<std::size_t, std::size_t> counts;
    for (const auto& [place, cell] : first) {
        const auto other = second.find(place);
        if (other == second.end() || !type_in(cell) || !type_in(other->second)) continue;
        ++counts.first;
        counts.second += type_in(cell) != type_in(other->second) ? 1 : 0;
    }
    return counts;
}

void check_agreement(const std::vector<View>& views, const Screen& screen) {
    for (auto view = views.begin(); view != views.end(); ++view) {
        for (auto earlier = views.begin(); earlier != view; ++earlier) {
            if (earlier->facade != view->facade) continue;
            const auto [both, differing] = disagreement(earlier->cells, view->cells);
            if (both < fewest_cells || 3 * differing <= both) continue;
            throw InputError(fmt::format(
                "{} and {} are both said to show facade {}, but differ in {} of {}. Check --facade and "
                "--part for each.",
                earlier->place, view->place, screen.facades[view->facade].name, differing, counted(both, "slat")));
        }
    }
}

}  // namespace photographs

bool is_photograph(const std::filesystem::path& path) {
    if (!photograph_file::format_of(input_file::first_bytes(path, photograph_file::signature_bytes)).empty())
        return true;
    constexpr std::array endings{".jpg",  ".jpeg", ".jpe", ".jfif", ".png", ".heic", ".heif", ".avif",
                                 ".webp", ".jxl",  ".tif", ".tiff", ".dng", ".gif",  ".bmp"};
    return std::ranges::count(endings, caseless(path.extension().string())) > 0;
}

}  // namespace slatwright
