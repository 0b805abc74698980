#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "geometry/exchange/dxf_reader/read_dxf.hpp"

namespace slatwright::dxf {
namespace {

constexpr std::size_t most_points = 500'000;
constexpr int chords_a_turn = 180;

struct Group {
    int code = 0;
    std::string_view text;
    double number = 0;
};

struct DxfEntity {
    std::string_view kind;
    std::size_t line = 0;
    std::vector<Group> groups;

    [[nodiscard]] Group first(int code, double otherwise = 0) const {
        const auto found = std::ranges::find(groups, code, &Group::code);
        return found == groups.end() ? Group{code, {}, otherwise} : *found;
    }
    [[nodiscard]] double number(int code, double otherwise = 0) const { return first(code, otherwise).number; }
    [[nodiscard]] bool has_flag(unsigned bit) const {
        return (static_cast<std::uint64_t>(std::abs(number(70))) & bit) != 0;
    }
    [[nodiscard]] bool lies_flat() const { return length(point(210)) < 0.01 * std::abs(number(230, 1)); }
    [[nodiscard]] Point2 point(int code) const { return {number(code), number(code + 10)}; }
    [[nodiscard]] std::vector<double> all(int code) const {
        std::vector<double> numbers;
        for (const Group& group : groups) {
            if (group.code == code) numbers.push_back(group.number);
        }
        return numbers;
    }
};

std::string_view take_line(std::string_view& text) {
    std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    line.remove_prefix(std::min(line.find_first_not_of(" \t"), line.size()));
    return line.substr(0, line.find_last_not_of(" \t") + 1);
}

std::vector<DxfEntity> entities_in(std::string_view text, std::string_view place) {
    std::vector<DxfEntity> entities(1);
    for (std::size_t line = 1; entities.back().kind != "EOF"; line += 2) {
        if (text.empty())
            throw InputError(fmt::format("{} is cut short: it ends without EOF. Save or copy it again.", place));
        const double code = number_in(take_line(text), '.').value_or(-1);
        const std::string_view value = take_line(text);
        const bool is_numeric = (code >= 10 && code < 100) || (code >= 210 && code < 240);
        const double number = is_numeric ? number_in(value, '.').value_or(HUGE_VAL) : 0;
        if (code < 0 || code > 1071 || std::abs(number) > 1e30) {
            throw InputError(
                fmt::format("{}:{}: this is no group of a DXF file. Save the drawing as ASCII DXF.", place, line));
        }
        if (code == 0) entities.push_back({value, line});
        if (code != 0) entities.back().groups.push_back({static_cast<int>(code), value, number});
    }
    return entities;
}

/// An affine map of the plane.
struct Mapping {
    Point2 x{1, 0};
    Point2 y{0, 1};
    Point2 origin;

    [[nodiscard]] Point2 operator()(Point2 point) const { return origin + point.x * x + point.y * y; }
    [[nodiscard]] Mapping after(const Mapping& inner) const {
        return {(*this)(inner.x) - origin, (*this)(inner.y) - origin, (*this)(inner.origin)};
    }

    [[nodiscard]] Path operator()(Path path) const {
        if (std::abs(length(x) - length(y)) > 1e-9 * length(x) || std::abs(dot(x, y)) > 1e-9 * dot(x, x)) {
            const std::vector<Point2> points = flattened(path, 2e-5 * length(path) + 1e-12);
            path.clear();
            for (const Point2 point : points) path.push_back({point});
        }
        for (PathVertex& vertex : path)
            vertex = {(*this)(vertex.point), cross(x, y) < 0 ? -vertex.bulge : vertex.bulge};
        return path;
    }
};

Path arc_of(const DxfEntity& arc) {
    const double start = arc.kind == "ARC" ? arc.number(50) : 0;
    double sweep = arc.kind == "ARC" ? std::fmod(std::fmod(arc.number(51) - start, 360) + 360, 360) : 0;
    if (sweep == 0) sweep = 360;
    const int pieces = sweep > 181 ? 2 : 1;
    Path path;
    for (int i = 0; i <= pieces; ++i) {
        path.push_back({arc.point(10) + arc.number(40) * direction(std::fmod(start, 360) + sweep * i / pieces),
                        std::tan(radians(sweep / pieces / 4))});
    }
    return path;
}

Path ellipse_of(const DxfEntity& ellipse) {
    const double start = ellipse.number(41);
    double sweep = std::fmod(ellipse.number(42, 2 * std::numbers::pi) - start, 4 * std::numbers::pi);
    if (sweep <= 0) sweep += 2 * std::numbers::pi;
    const Point2 major = ellipse.point(11);
    const Point2 minor = std::copysign(ellipse.number(40), ellipse.number(230, 1)) * Point2{-major.y, major.x};
    Path path;
    for (int i = 0; i <= chords_a_turn; ++i) {
        const double angle = start + sweep * i / chords_a_turn;
        path.push_back({ellipse.point(10) + std::cos(angle) * major + std::sin(angle) * minor});
    }
    return path;
}

/// By de Boor's algorithm. Empty for a spline that gives only the points that it passes through.
Path spline_of(const DxfEntity& spline) {
    constexpr int chords_a_span = 24;
    const std::vector<double> knots = spline.all(40);
    const std::vector<double> xs = spline.all(10);
    const std::vector<double> ys = spline.all(20);
    std::vector<double> weights = spline.all(41);
    weights.resize(xs.size(), 1);
    const auto degree = static_cast<std::size_t>(std::clamp(spline.number(71), 1., 11.));
    if (xs.size() <= degree || ys.size() != xs.size() || knots.size() != xs.size() + degree + 1) return {};
    Path path;
    for (std::size_t span = degree; span < xs.size() && path.size() < most_points; ++span) {
        for (int step = path.empty() ? 0 : 1; step <= chords_a_span && knots[span + 1] > knots[span]; ++step) {
            const double at = std::lerp(knots[span], knots[span + 1], 1. * step / chords_a_span);
            std::vector<Point3> points;
            for (std::size_t i = span - degree; i <= span; ++i)
                points.push_back({weights[i] * xs[i], weights[i] * ys[i], weights[i]});
            for (std::size_t round = 1; round <= degree; ++round) {
                for (std::size_t i = degree; i >= round; --i) {
                    const double from = knots[i + span - degree];
                    const double share = (at - from) / (knots[i + 1 + span - round] - from);
                    const auto mix = [&](double Point3::* axis) {
                        return std::lerp(points[i - 1].*axis, points[i].*axis, share);
                    };
                    points[i] = {mix(&Point3::x), mix(&Point3::y), mix(&Point3::z)};
                }
            }
            path.push_back({(1 / points.back().z) * in_plan(points.back())});
        }
    }
    return path;
}

using Cursor = std::vector<DxfEntity>::const_iterator;

Path polyline_of(Cursor entity) {
    Path path;
    if (entity->kind == "LWPOLYLINE") {
        for (const Group& group : entity->groups) {
            if (group.code == 10) path.push_back({{group.number, 0}});
            if (group.code == 20 && !path.empty()) path.back().point.y = group.number;
            if (group.code == 42 && !path.empty()) path.back().bulge = group.number;
        }
    }
    constexpr unsigned steers_a_spline = 16;
    for (auto vertex = entity + 1; vertex->kind == "VERTEX"; ++vertex) {
        if (!vertex->has_flag(steers_a_spline)) path.push_back({vertex->point(10), vertex->number(42)});
    }
    if (!path.empty() && entity->has_flag(1)) path.push_back({path.front().point});
    return path;
}

bool has_width(const DxfEntity& entity) {
    return entity.kind.ends_with("POLYLINE") && std::ranges::any_of(entity.groups, [](const Group& group) {
               return (group.code == 40 || group.code == 41 || group.code == 43) && group.number > 0;
           });
}

/// Of an entity that gave no path. Empty for one that is no curve.
std::string_view fault_of(const DxfEntity& entity) {
    const std::string_view kind = entity.kind;
    if (kind == "SPLINE") return "a spline without control points. Convert it to a polyline.";
    const bool is_curve = kind.ends_with("POLYLINE") || kind == "ARC" || kind == "CIRCLE" || kind == "ELLIPSE";
    return is_curve && !entity.lies_flat() ? "a curve in a tilted plane. Flatten it into the XY plane." : "";
}

class DrawingReader {
public:
    DrawingReader(std::string_view text, std::string_view place) : place_(place), entities_(entities_in(text, place)) {}

    Drawing read() && {
        for (auto entity = entities_.begin(); entity != entities_.end(); ++entity) {
            if (entity->kind == "BLOCK") blocks_.emplace(caseless(entity->first(2).text), entity);
            if (entity->kind == "LAYER" && (entity->number(62) < 0 || entity->has_flag(1)))
                hidden_.insert(caseless(entity->first(2).text));
            if (entity->kind != "SECTION") continue;
            if (entity->first(2).text == "HEADER") read_unit(*entity);
            if (entity->first(2).text == "ENTITIES") add_from(entity + 1, {}, "0", 0);
        }
        for (const auto& [kind, count] : unread_) drawing_.unread.push_back(fmt::format("{} {}", count, kind));
        return std::move(drawing_);
    }

private:
    void read_unit(const DxfEntity& header) {
        const std::map<double, double> metres{{1, 0.0254}, {2, 0.3048}, {4, 1e-3},         {5, 0.01},
                                              {6, 1},      {7, 1e3},    {9, 2.54e-5},      {10, 0.9144},
                                              {13, 1e-6},  {14, 0.1},   {21, 1200. / 3937}};
        const auto name = std::ranges::find(header.groups, std::string_view("$INSUNITS"), &Group::text);
        if (header.groups.end() - name > 1 && metres.contains(name[1].number))
            drawing_.unit = metres.at(name[1].number);
    }

    void spend(std::size_t points, const DxfEntity& entity) {
        spent_ += points;
        if (spent_ <= most_points) return;
        throw InputError(fmt::format(
            "{}:{}: the drawing is past the limit of {} points, or a block holds itself. Save just the outline.",
            place_, entity.line, grouped(most_points)));
    }

    /// Up to the end of their section or block. What is on layer 0 in a block takes the layer of its insert.
    void add_from(Cursor entity, const Mapping& mapping, std::string_view inherited, int depth) {
        for (; entity->kind != "ENDSEC" && entity->kind != "ENDBLK" && entity->kind != "EOF"; ++entity) {
            spend(depth > 32 ? most_points : 1, *entity);
            const std::string_view own = entity->first(8).text;
            const std::string_view layer = own.empty() || own == "0" ? inherited : own;
            const std::string_view kind = entity->kind;
            if (entity->number(67) != 0 || kind == "VERTEX" || kind == "SEQEND" || hidden_.contains(caseless(layer)))
                continue;
            // What was mirrored is drawn in a plane that is seen from below.
            const bool has_own_plane = kind != "LINE" && kind != "ELLIPSE" && kind != "SPLINE";
            const Mapping seen = has_own_plane && entity->number(230, 1) < 0 ? mapping.after({{-1, 0}}) : mapping;
            if (kind == "INSERT") {
                add_block(*entity, seen, layer, depth);
            } else if (const Path path = path_of(entity); path.size() > 1) {
                drawing_.strokes.push_back({seen(path), std::string(layer), entity->line, has_width(*entity)});
                spend(drawing_.strokes.back().path.size(), *entity);
            } else if (const std::string_view fault = fault_of(*entity); !fault.empty()) {
                drawing_.strokes.push_back({{}, std::string(layer), entity->line, false, fault});
            } else {
                ++unread_[utf8(code_points(kind.substr(0, 30)))];
            }
        }
    }

    [[nodiscard]] Path path_of(Cursor entity) const {
        const std::string_view kind = entity->kind;
        Path path;
        if (kind == "LINE") path = {{entity->point(10)}, {entity->point(11)}};
        if (kind == "ARC" || kind == "CIRCLE") path = arc_of(*entity);
        if (kind == "ELLIPSE") path = ellipse_of(*entity);
        if (kind == "SPLINE") path = spline_of(*entity);
        constexpr unsigned is_mesh = 16 | 64;
        if (kind == "LWPOLYLINE" || (kind == "POLYLINE" && !entity->has_flag(is_mesh))) path = polyline_of(entity);
        const auto is_sane = [](const PathVertex& vertex) {
            return length(vertex.point) < 1e13 && std::abs(vertex.bulge) < 1e4;
        };
        return std::ranges::all_of(path, is_sane) && entity->lies_flat() ? path : Path{};
    }

    void add_block(const DxfEntity& insert, const Mapping& mapping, std::string_view layer, int depth) {
        const auto block = blocks_.find(caseless(insert.first(2).text));
        if (block == blocks_.end())
            throw InputError(fmt::format(
                "{}:{}: its block is missing. Bind the drawing's references, and save it again.", place_, insert.line));
        const Point2 along = direction(std::fmod(insert.number(50), 360));
        const Point2 across{-along.y, along.x};
        const auto count = [&](int code) { return static_cast<int>(std::clamp(insert.number(code), 1., 1e4)); };
        for (int copy = 0; copy < count(70) * count(71); ++copy) {
            spend(1, insert);
            const auto [row, column] = std::div(copy, count(70));
            const Mapping placing{
                insert.number(41, 1) * along, insert.number(42, 1) * across,
                insert.point(10) + column * insert.number(44) * along + row * insert.number(45) * across};
            add_from(block->second + 1, mapping.after(placing).after({.origin = -1 * block->second->point(10)}), layer,
                     depth + 1);
        }
    }

    std::string_view place_;
    const std::vector<DxfEntity> entities_;
    std::map<std::string, Cursor> blocks_;
    std::set<std::string> hidden_;  ///< The layers that are off or frozen.
    std::map<std::string, std::size_t> unread_;
    std::size_t spent_ = 0;
    Drawing drawing_;
};

}  // namespace

Drawing parse_drawing(std::string_view text, std::string_view place) { return DrawingReader(text, place).read(); }

}  // namespace slatwright::dxf
