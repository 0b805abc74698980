#include <algorithm>
#include <cmath>

#include "plugin/documents/report/html/sections.hpp"
#include "plugin/documents/report/html/sun_windows.hpp"
#include "plugin/documents/report/sun_words.hpp"
#include "slatwright/base.hpp"
#include "slatwright/sun.hpp"

namespace slatwright::report {
namespace {

/// The share of the irradiation that the screen itself keeps off.
std::string kept_off(const Exposures& exposures) {
    const double without = exposures.without_slats.year().total();
    return without > 0 ? fmt::format("{:.1f} %", 100 * (1 - exposures.shaded.year().total() / without)) : "–";
}

/// What a wall gets with the screen and without it, as two bars on the scale of the brightest wall.
Html bars(const Exposures& exposures, double brightest) {
    const auto share = [&](const Exposure& exposure) { return 100 * exposure.year().total() / brightest; };
    return html(R"(<div class="bars"><div style="width:{:.1f}%"></div><div style="width:{:.1f}%"></div></div>)",
                share(exposures.without_slats), share(exposures.shaded));
}

Html irradiation_table(const SunStudy& study) {
    double brightest = 1;
    for (const FacadeSun& facade : study.facades)
        brightest = std::max(brightest, facade.exposures.without_slats.year().total());
    std::vector<TableRow> rows{{"Facade", "", "With the screen", "Without it", "Kept off", "Standing free",
                                "Sun hours with", "Sun hours without"}};
    for (const FacadeSun& facade : study.facades) {
        const auto& [unshaded, without_slats, shaded] = facade.exposures;
        rows.push_back({named(facade.name), bars(facade.exposures, brightest), grouped_whole(shaded.year().total()),
                        grouped_whole(without_slats.year().total()), kept_off(facade.exposures),
                        grouped_whole(unshaded.year().total()), grouped_whole(shaded.sun_hours),
                        grouped_whole(without_slats.sun_hours)});
    }
    return html(R"(<h3>Irradiation of the wall <small>kWh/m², {}</small></h3>
{}<p class="note">Without the screen, a wall still stands among the other buildings and the neighbours; standing free, it does not.</p>
)",
                study.weather.period, table(rows, "llrrrrrr"));
}

/// Calls `add(first cells of a table row, exposure)` for each facade with and without the screen.
void for_each_setting(const SunStudy& study, const auto& add) {
    for (const FacadeSun& facade : study.facades) {
        add({named(facade.name), "with"}, facade.exposures.shaded);
        add({"", "without"}, facade.exposures.without_slats);
    }
}

Html month_table(const SunStudy& study) {
    std::vector<TableRow> rows{
        {"Facade", "Screen", "Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"}};
    for_each_setting(study, [&](TableRow row, const Exposure& exposure) {
        for (const Irradiation& month : exposure.months) row.push_back(html("{:.1f}", month.total()));
        rows.push_back(std::move(row));
    });
    return folded("The months in figures, kWh/m²", table(rows, "llrrrrrrrrrrrr"));
}

Html source_table(const SunStudy& study) {
    std::vector<TableRow> rows{
        {"Facade", "Screen", "Direct", "From the sky", "From the ground", "From the slats", "Total"}};
    for_each_setting(study, [&](TableRow row, const Exposure& exposure) {
        const Irradiation year = exposure.year();
        for (const double part :
             {year.direct, year.diffuse, year.reflected - year.from_slats, year.from_slats, year.total()})
            row.push_back(html("{:.1f}", part));
        rows.push_back(std::move(row));
    });
    return folded("Direct, diffuse and reflected light, kWh/m²", table(rows, "llrrrrr"));
}

/// Room for one chart of each facade, which the page's scripts draw.
Html chart_set(std::string_view id, std::string_view title, std::string_view unit, const Html& controls = {}) {
    return html(R"(<div id="{}"><h3>{} <small>{}</small></h3>
<div class="toolbar"><div class="legend"></div>{}</div><div class="charts"></div></div>
)",
                id, title, unit, controls);
}

Html charts(const SunStudy& study) {
    const Html setting = choice("hour-figures", "The month-by-hour maps",
                                {{"shadedHours", "With the screen"}, {"bareHours", "Without"}});
    return html("<div class=\"chart-sets live\" style=\"--count:{}\">\n{}{}{}</div>\n", study.facades.size(),
                chart_set("sun-months", "By month", "kWh/m²"),
                chart_set("sun-hours", "By month and hour", "mean W/m²", setting),
                chart_set("sun-cells", "Across each facade", "kWh/m² with the screen"));
}

struct Surface {
    std::string name;
    std::string_view facade;
    const Exposures* exposures;
};

/// The windows, or the rows where there are none, from the darkest.
std::vector<Surface> ranked_surfaces(const SunStudy& study, bool windows) {
    std::vector<Surface> surfaces;
    for (const FacadeSun& facade : study.facades) {
        for (const WindowSun& window : facade.windows)
            surfaces.push_back({window.name, facade.name, &window.exposures});
        if (windows) continue;
        for (const RowSun& row : facade.rows)
            surfaces.push_back({fmt::format("{:02}", row.row), facade.name, &row.exposures});
    }
    std::ranges::stable_sort(surfaces, {},
                             [](const Surface& surface) { return surface.exposures->shaded.year().total(); });
    return surfaces;
}

Html extremes(const SunStudy& study) {
    const bool windows =
        std::ranges::any_of(study.facades, [](const FacadeSun& facade) { return !facade.windows.empty(); });
    const std::vector<Surface> surfaces = ranked_surfaces(study, windows);
    const std::size_t shown = std::min<std::size_t>(5, (surfaces.size() + 1) / 2);
    const auto list = [&](std::string_view title, const auto& first) {
        std::vector<TableRow> rows{{windows ? "Window" : "Row", "Facade", "kWh/m²", "Kept off", "Sun hours"}};
        for (auto surface = first; surface != first + shown; ++surface) {
            const Exposure& shaded = surface->exposures->shaded;
            rows.push_back({named(surface->name), named(surface->facade), grouped_whole(shaded.year().total()),
                            kept_off(*surface->exposures), grouped_whole(shaded.sun_hours)});
        }
        return html("<div><h3>{} {}</h3>\n{}</div>\n", title, windows ? "windows" : "rows", table(rows, "llrrr"));
    };
    return html("<div id=\"extremes\" class=\"pair\">\n{}{}</div>\n{}", list("Darkest", surfaces.begin()),
                list("Brightest", surfaces.rbegin()),
                windows ? Html() : html("<p class=\"note\">The project lists no windows, so rows are ranked.</p>\n"));
}

}  // namespace

std::string sun_in_brief(const SunStudy& study) {
    double area = 0;
    double with = 0;
    double without = 0;
    for (const FacadeSun& facade : study.facades) {
        area += facade.area;
        with += facade.area * facade.exposures.shaded.year().total();
        without += facade.area * facade.exposures.without_slats.year().total();
    }
    if (!(without > 0)) return {};
    return fmt::format("The slats keep {:.1f} % of the sun's energy off the walls: {} kWh/m² instead of {}, {}{}.",
                       100 * (1 - with / without), grouped_whole(with / area), grouped_whole(without / area),
                       study.weather.whole_year ? "in a year" : "from " + study.weather.period,
                       study.weather.clear_sky ? " without clouds" : "");
}

Section sun_section(const SunStudy& study) {
    const WeatherSummary& weather = study.weather;
    const Html lead = html(
        "What the screen does to each wall, hour by hour. {}: {}. {} Hours are UTC{:+g}. {}",
        weather.clear_sky ? "There is no weather file, so the figures are for a sky without clouds" : "The weather",
        weather.source, sun_model_in_words(study), study.time_zone, left_out_of_sun);
    Html body = bullets(study.caveats);
    for (const Html& part : {irradiation_table(study), month_table(study), source_table(study), charts(study),
                             extremes(study), sun_windows(study)})
        body += part;
    return {"sun", "Sun", lead, body};
}

}  // namespace slatwright::report
