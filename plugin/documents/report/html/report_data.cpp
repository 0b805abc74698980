#include "plugin/documents/report/html/report_data.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <nlohmann/json.hpp>
#include <utility>

#include "geometry/coverage/hidden.hpp"
#include "geometry/supports/pieces.hpp"
#include "plugin/documents/report/html/code_place.hpp"
#include "plugin/documents/report/html/sections.hpp"
#include "slatwright/audit.hpp"
#include "slatwright/base.hpp"
#include "slatwright/screen.hpp"
#include "slatwright/sun.hpp"

namespace slatwright::report {
namespace {

using Json = nlohmann::ordered_json;

constexpr double chord_tolerance = 0.004;  // Metres: less than the page's windows stand out from their walls.

/// Four decimals are a tenth of a millimetre.
double to_4_places(double value) { return rounded(value, 1e4); }

template <typename Range, typename Function>
Json each(const Range& range, Function function) {
    Json list = Json::array();
    for (const auto& item : range) list.push_back(function(item));
    return list;
}

Json points_data(const std::vector<Point2>& points, Point2 origin = {}) {
    return each(points,
                [&](Point2 point) { return Json{to_4_places(point.x - origin.x), to_4_places(point.y - origin.y)}; });
}

Json box_data(const Box& box) {
    return {to_4_places(box.low.x), to_4_places(box.low.y), to_4_places(box.high.x), to_4_places(box.high.y)};
}

/// Places are given from a point on the ground by the first facade, since a GPU's floats cannot hold map coordinates.
Point3 origin_of(const Screen& screen) {
    if (screen.facades.empty()) return {};
    double ground = std::numeric_limits<double>::max();
    for (const Facade& facade : screen.facades) ground = std::min(ground, facade.base);
    for (const Building& building : screen.buildings) {
        if (!building.footprint.empty()) ground = std::min(ground, building.bottom);
    }
    for (const Neighbour& neighbour : screen.site.neighbours) ground = std::min(ground, neighbour.base);
    const Point2 start = screen.facades.front().path.front().point;
    return {start.x, start.y, ground};
}

Json bodies_data(const Screen& screen, Point3 origin) {
    Json bodies = Json::array();
    const auto add = [&](const Polygon& footprint, double bottom, double top, bool neighbour) {
        bodies.push_back({{"footprint", points_data(footprint, in_plan(origin))},
                          {"bottom", to_4_places(bottom - origin.z)},
                          {"top", to_4_places(top - origin.z)},
                          {"neighbour", neighbour}});
    };
    for (const Building& building : screen.buildings) {
        if (building.footprint.empty()) continue;
        add(enclosed(building.footprint, chord_tolerance), building.bottom, building.top, false);
    }
    for (const Neighbour& other : screen.site.neighbours)
        add(other.footprint, other.base, other.base + other.height, true);
    return bodies;
}

/// Millimetres from the origin, and indices, each as one flat list.
Json mesh_data(const Mesh& mesh, Point3 origin) {
    std::vector<long long> points;
    for (const auto [x, y, z] : mesh.vertices) {
        for (const double metres : {x - origin.x, y - origin.y, z - origin.z})
            points.push_back(std::llround(1000 * metres));
    }
    std::vector<std::uint32_t> corners;
    for (const auto& triangle : mesh.triangles) corners.insert(corners.end(), triangle.begin(), triangle.end());
    return {{"points", points}, {"corners", corners}};
}

/// The path as straight stretches: the distance along it, x and y of each corner.
Json track_data(const Path& path, Point3 origin) {
    const std::vector<Point2> points = flattened(path, chord_tolerance);
    std::vector<double> chords{0};
    for (std::size_t i = 1; i < points.size(); ++i) chords.push_back(chords.back() + length(points[i] - points[i - 1]));
    const double stretch = length(path) / chords.back();
    Json track = Json::array();
    for (std::size_t i = 0; i < points.size(); ++i) {
        track.push_back({to_4_places(chords[i] * stretch), to_4_places(points[i].x - origin.x),
                         to_4_places(points[i].y - origin.y)});
    }
    return track;
}

bool stands_at(const Slat& slat, const Slat& station, const Facade& facade) {
    const double foot = facade.base + room_of(facade, slat.row, slat.column).low.y + facade.grid.foot;
    return length(in_plan(slat.position) - in_plan(station.position)) < 0.001 &&
           std::abs(slat.position.z - foot) < 0.001 &&
           std::abs(std::remainder(slat.rotation - station.rotation, 360)) < 0.1;
}

/// `stations` has x, y and rotation of a slat in each column. `cells` is in reading order: 0 for a cell that the
/// message passes over, else 2 + the type of the slat at its station, or 1 if there is none. Any other slat is among
/// the `strays`, as row, column, type, x, y, z and rotation.
Json slats_data(const Screen& screen, std::size_t index, const FacadeSequence& shape, Point3 origin) {
    const Facade& facade = screen.facades[index];
    std::vector<Slat> stations;
    for (int column = 1; column <= facade.columns; ++column) stations.push_back(slat_in(screen, index, 1, column));
    std::vector<int> cells;
    for (const std::string& row : shape.rows) {
        for (const char symbol : row) cells.push_back(symbol == empty_cell ? 0 : 1);
    }
    Json strays = Json::array();
    for (const Slat& slat : slats_of(screen, facade)) {
        int& cell = cells.at((facade.rows - slat.row) * facade.columns + slat.column - 1);
        if (cell == 1 && stands_at(slat, stations.at(slat.column - 1), facade)) {
            cell = 2 + slat.type;
            continue;
        }
        const auto [x, y, z] = slat.position;
        strays.push_back({slat.row, slat.column, slat.type, to_4_places(x - origin.x), to_4_places(y - origin.y),
                          to_4_places(z - origin.z), to_4_places(slat.rotation)});
    }
    const auto station_data = [&](const Slat& slat) {
        return Json{to_4_places(slat.position.x - origin.x), to_4_places(slat.position.y - origin.y),
                    to_4_places(slat.rotation)};
    };
    return {{"stations", each(stations, station_data)}, {"cells", cells}, {"strays", std::move(strays)}};
}

/// Whether no building's body stands for the facade's wall.
bool has_own_wall(const Screen& screen, const Facade& facade) {
    return facade.building >= screen.buildings.size() || screen.buildings[facade.building].footprint.empty();
}

Json facade_data(const ReportContent& content, std::size_t index, const FacadeSequence& shape,
                 const std::vector<Box>& faces, Point3 origin) {
    const Facade& facade = content.screen.facades[index];
    Json row_coverage = Json::array();
    for (const RowCoverage& row : content.coverage.facades[index].rows) {
        if (row.slats > 0) row_coverage.push_back({row.row, rounded(row.coverage, 1e6)});
    }
    Json edges = Json::array();
    for (int row = 0; row <= facade.rows; ++row) edges.push_back(rounded(top_of_row(facade, row)));
    Json data = slats_data(content.screen, index, shape, origin);
    data.update({{"name", facade.name},
                 {"length", to_4_places(length(facade.path))},
                 {"height", to_4_places(facade.height)},
                 {"base", to_4_places(facade.base - origin.z)},
                 {"rows", facade.rows},
                 {"columns", facade.columns},
                 {"row0", facade.row_number(0)},
                 {"column0", facade.column_number(0)},
                 {"margin", to_4_places(facade.margin)},
                 {"pitch", facade.grid.pitch},
                 {"rowGap", facade.grid.row_gap},
                 {"foot", facade.grid.foot},
                 {"rowEdges", std::move(edges)},
                 {"cutCells", each(facade.cut_cells,
                                   [](const auto& cut) {
                                       return Json{cut.first.first, cut.first.second, cut.second.low, cut.second.high};
                                   })},
                 {"supports", each(faces, box_data)},
                 {"track", track_data(facade.path, origin)},
                 {"wall", points_data(wall_of(facade))},
                 {"ownWall", has_own_wall(content.screen, facade)},
                 {"openings", each(facade.openings, box_data)},
                 {"windows", each(facade.windows, [](const Window& window) { return box_data(window.area); })},
                 {"rowCoverage", std::move(row_coverage)}});
    return data;
}

Json facades_data(const ReportContent& content, Point3 origin) {
    const Sequence shape = content.audit ? content.audit->sequence : sequence_of(content.screen);
    const auto faces = covering::support_faces(content.screen);
    Json facades = Json::array();
    for (std::size_t index = 0; index < content.screen.facades.size(); ++index) {
        std::vector<Box> all;
        for (const std::vector<Box>& row : faces[index]) all.insert(all.end(), row.begin(), row.end());
        facades.push_back(facade_data(content, index, shape.at(index), all, origin));
    }
    return facades;
}

/// Each shape of a rail or a bracket with its places, as x, y, z and rotation. The page puts the end plates on the
/// slats.
Json supports_data(const Screen& screen, Point3 origin) {
    const auto [shapes, pieces] = supports::pieces_of(screen);
    Json list = Json::array();
    for (const supports::PieceShape& shape : shapes) {
        if (shape.part.kind != supports::PartKind::end_plate)
            list.push_back({{"plan", points_data(shape.plan)}, {"height", shape.height}});
    }
    for (const auto& [tag, shape, facade, index, at, rotation] : pieces) {
        if (shape >= list.size()) break;
        list[shape]["places"].push_back({to_4_places(at.x - origin.x), to_4_places(at.y - origin.y),
                                         to_4_places(at.z - origin.z), to_4_places(rotation)});
    }
    const auto plate = [](const SlatType& type) {
        return points_data(placed(supports::end_plate_of(type), type.angle));
    };
    return {{"colour", hex(supports::support_colour)},
            {"shapes", std::move(list)},
            {"endPlate", screen.supports->system.end_plate},
            {"plates", each(screen.types, plate)}};
}

Json type_data(const SlatType& type) {
    return {{"name", type.name},
            {"symbol", std::string(1, type.symbol)},
            {"colour", hex(type.colour)},
            {"width", width(type)},
            {"profile", points_data(turned_profile(type))}};
}

/// For each character, the `steps` from the last one's first slat to its own, and the `lengths` on to its last.
Json message_data(const Reading& reading) {
    std::int64_t before = 0;
    const auto step = [&](Span span) { return span.first_slat - std::exchange(before, span.first_slat); };
    return {{"text", reading.text},
            {"steps", each(reading.spans, step)},
            {"lengths", each(reading.spans, [](Span span) { return span.last_slat - span.first_slat; })}};
}

Json finding_data(const Finding& finding, Point3 origin) {
    const auto [x, y, z] = finding.position;
    return {{"facade", finding.facade},
            {"row", finding.row},
            {"column", finding.column},
            {"kind", name_of(finding.kind)},
            {"expected", finding.expected},
            {"found", finding.found},
            {"position", {to_4_places(x - origin.x), to_4_places(y - origin.y), to_4_places(z - origin.z)}}};
}

/// For each slat that a scan saw: its tag, millimetres to the right and out, degrees of turn, and points.
Json scan_data(const Audit& audit) {
    const auto offset_data = [](const SlatOffset& one) {
        return Json{one.tag, rounded(1000 * one.along, 10), rounded(1000 * one.out, 10), rounded(one.turn, 10),
                    one.points};
    };
    return {{"tolerance", {{"shift", 1000 * audit.tolerance.distance}, {"turn", audit.tolerance.angle}}},
            {"offsets", each(audit.offsets, offset_data)}};
}

/// A cell without a wall behind it is null.
Json sun_data(const FacadeSun& facade) {
    const auto tenths = [](double value) { return rounded(value, 10); };
    const auto months = [&](const Exposure& exposure) {
        return each(exposure.months, [&](const Irradiation& month) { return tenths(month.total()); });
    };
    const auto hours = [&](const MonthByHour& map) {
        return each(map, [&](const auto& day) { return each(day, tenths); });
    };
    return {{"bareMonths", months(facade.exposures.without_slats)},
            {"shadedMonths", months(facade.exposures.shaded)},
            {"bareHours", hours(facade.without_slats_w_m2)},
            {"shadedHours", hours(facade.shaded_w_m2)},
            {"cells", each(facade.cells_kwh_m2, tenths)}};
}

/// Points are millimetres of mean width and bits of divergence, both for one slat.
Json curve_data(const CodePlace& place) {
    const auto point = [](const OperatingPoint& at) {
        return Json{to_4_places(1000 * at.width), rounded(at.divergence, 1e6)};
    };
    return {{"points", each(place.curve, [&](Point2 at) { return point({.width = at.x, .divergence = at.y}); })},
            {"limit", to_4_places(1000 * place.limit)},
            {"optimum", point(place.optimum)},
            {"codes", each(place.tables, point)},
            {"slats", point(place.slats)}};
}

/// With no '<' in it, nothing in a script element can end that element or open a comment.
std::string without_angle_brackets(const std::string& json) {
    std::string safe;
    safe.reserve(json.size());
    for (const char& byte : json) safe += byte == '<' ? std::string_view("\\u003c") : std::string_view(&byte, 1);
    return safe;
}

}  // namespace

std::optional<SunClock> sun_clock(const ReportContent& content) {
    if (content.sun) return SunClock{content.sun->location, content.sun->time_zone};
    const Site& site = content.screen.site;
    if (!site.location) return std::nullopt;
    return SunClock{*site.location, time_zone_of(site)};
}

std::string report_data(const ReportContent& content) {
    const Screen& screen = content.screen;
    const Point3 origin = origin_of(screen);
    Json data{{"north", screen.site.north}, {"types", each(screen.types, type_data)}, {"findings", Json::array()}};
    data["origin"] = {to_4_places(origin.x), to_4_places(origin.y), to_4_places(origin.z)};
    data["bodies"] = bodies_data(screen, origin);
    data["facades"] = facades_data(content, origin);
    if (screen.supports) data["supports"] = supports_data(screen, origin);
    if (content.host)
        data["host"] = {{"solid", mesh_data(content.host->solid, origin)},
                        {"glass", mesh_data(content.host->glass, origin)}};
    if (const auto clock = sun_clock(content)) {
        data["location"] = {{"latitude", clock->location.latitude},
                            {"longitude", clock->location.longitude},
                            {"timeZone", clock->time_zone}};
    }
    if (screen.zoning.per == Per::bay)
        data["bay"] = {{"columns", screen.zoning.bay_columns}, {"rows", screen.zoning.bay_rows}};
    if (const Reading* reading = message_of(content)) data["message"] = message_data(*reading);
    if (const auto place = code_place(content)) data["curve"] = curve_data(*place);
    if (content.sun) data["sun"] = each(content.sun->facades, sun_data);
    if (content.audit) {
        data["unseen"] = content.audit->unseen;
        if (!content.audit->offsets.empty()) data["scan"] = scan_data(*content.audit);
        data["findings"] =
            each(content.audit->findings, [&](const Finding& finding) { return finding_data(finding, origin); });
    }
    return without_angle_brackets(data.dump(-1, ' ', false, Json::error_handler_t::replace));
}

}  // namespace slatwright::report
