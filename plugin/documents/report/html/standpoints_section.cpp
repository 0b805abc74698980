#include <algorithm>

#include "plugin/documents/report/audit_report.hpp"
#include "plugin/documents/report/html/sections.hpp"

namespace slatwright::report {
namespace {

/// The screen from above, with +Y up, in the units of an SVG picture.
class SitePlan {
public:
    explicit SitePlan(const Audit& audit) : audit_(audit) {
        std::vector<Point2> points;
        for (const Facade& facade : audit.screen.facades) {
            for (const Point2 point : flattened(facade.path, chord)) points.push_back(point);
        }
        for (const Standpoint& one : audit.standpoints) points.push_back(in_plan(one.position));
        for (const MarkedPhotograph& one : audit.photographs) points.push_back(in_plan(one.camera));
        const Box box = bounds(points);
        middle_ = centre_of(box);
        scale_ = std::min((size.x - 2 * border) / std::max(size_of(box).x, 1.),
                          (size.y - 2 * border) / std::max(size_of(box).y, 1.));
    }

    [[nodiscard]] Html svg() const {
        return html(R"(<svg class="plan" viewBox="0 0 {} {}" role="img" aria-label="A plan of where to stand">
{}{}{}{}</svg>
)",
                    size.x, size.y, bodies(), facades(), places(), scale_and_north());
    }

private:
    static constexpr Point2 size{480, 380};
    static constexpr double border = 48;
    static constexpr double chord = 0.05;

    [[nodiscard]] Point2 drawn(Point2 point) const {
        return 0.5 * size + scale_ * Point2{point.x - middle_.x, middle_.y - point.y};
    }

    [[nodiscard]] Html line(std::string_view style, const std::vector<Point2>& points, bool is_closed = false) const {
        std::string steps;
        for (const Point2 point : points) steps += fmt::format(" {:.1f},{:.1f}", drawn(point).x, drawn(point).y);
        return html("<path class=\"{}\" d=\"M{}{}\"/>\n", style, steps, is_closed ? "z" : "");
    }

    static Html at(Point2 place, std::string_view style, const Html& content) {
        return html("<g class=\"{}\" transform=\"translate({:.1f} {:.1f})\">{}</g>\n", style, place.x, place.y,
                    content);
    }

    [[nodiscard]] Html bodies() const {
        Html all;
        for (const Neighbour& other : audit_.screen.site.neighbours) all += line("neighbour", other.footprint, true);
        for (const Building& building : audit_.screen.buildings) {
            if (!building.footprint.empty()) all += line("body", enclosed(building.footprint, chord), true);
        }
        return all;
    }

    /// Those that a standpoint is for have their names behind them.
    [[nodiscard]] Html facades() const {
        Html all;
        for (const Facade& facade : audit_.screen.facades) all += line("facade", flattened(facade.path, chord));
        for (const Facade& facade : audit_.screen.facades) {
            if (std::ranges::count(audit_.standpoints, facade.name, &Standpoint::facade) == 0) continue;
            const Station wall = station_at(facade.path, length(facade.path) / 2);
            const double slope = std::remainder(-angle_of(wall.tangent), 180);
            all += at(drawn(wall.point - (12 / scale_) * wall.outward()), "name",
                      html(R"svg(<text transform="rotate({:.0f})">{}</text>)svg", slope, facade.name));
        }
        return all;
    }

    [[nodiscard]] Html places() const {
        Html all;
        for (const MarkedPhotograph& one : audit_.photographs)
            all += at(drawn(in_plan(one.camera)), "camera", html(R"(<title>{}</title><circle r="5"/>)", one.name));
        for (const Standpoint& one : audit_.standpoints)
            all += line("sight", {in_plan(one.position), in_plan(one.target)});
        for (std::size_t i = 0; i < audit_.standpoints.size(); ++i) {
            all += at(drawn(in_plan(audit_.standpoints[i].position)), "standpoint",
                      html(R"(<circle r="10"/><text>{}</text>)", i + 1));
        }
        return all;
    }

    [[nodiscard]] Html scale_and_north() const {
        const double most = size.x / 4 / scale_;
        const double power = std::pow(10, std::floor(std::log10(most)));
        const double metres = power * (most >= 5 * power ? 5 : most >= 2 * power ? 2 : 1);
        Html bar = at({14, size.y - 12}, "scale",
                      html(R"(<path d="M0-4v4h{0:.1f}v-4"/><text x="{1:.1f}" y="-10">{2:g} m</text>)", metres * scale_,
                           metres * scale_ / 2, metres));
        return bar +=
               at({size.x - 26, 26}, "north",
                  html(
                      R"svg(<g transform="rotate({:.1f})"><path d="M0 18V-2M-4 4 0-3 4 4"/><text y="-12">N</text></g>)svg",
                      audit_.screen.site.north));
    }

    const Audit& audit_;
    Point2 middle_;
    double scale_ = 1;  ///< Units a metre.
};

}  // namespace

Section standpoints_section(const Audit& audit) {
    Section section{"standpoints", "Where to stand", beyond_standpoints(audit)};
    if (audit.standpoints.empty()) return section;
    Html items;
    for (const Standpoint& one : audit.standpoints)
        items += html("<li>{} <small>{}</small></li>\n", one.advice, coordinates_of(one));
    section.body =
        html("<div class=\"pair\"><div><ol class=\"advice\">\n{}</ol><p class=\"note\">{}</p></div>\n{}</div>\n", items,
             section.lead, SitePlan(audit).svg());
    section.lead = html(
        "From these places, {} the unseen slats, and audit all files together. Trees, cars and fences are not known: "
        "step aside where one is in the way.{}",
        audit.is_scan ? "scan" : "photograph",
        audit.photographs.empty() ? "" : " Rings on the plan are where the photographs were taken.");
    return section;
}

}  // namespace slatwright::report
