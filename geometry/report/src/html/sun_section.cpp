#include <algorithm>
#include <cmath>

#include "html/sections.hpp"
#include "slatwright/core/text.hpp"
#include "slatwright/sun/study.hpp"

namespace slatwright {
namespace {

std::string whole(double value) { return grouped(std::llround(value)); }

/// The share of the irradiation that the screen itself keeps off.
std::string kept_off(const Exposures& exposures) {
    const double without = exposures.without_slats.year().total();
    return without > 0 ? fmt::format("{:.1f} %", 100 * (1 - exposures.shaded.year().total() / without)) : "–";
}

Html facade_table(const SunStudy& study) {
    std::vector<TableRow> rows{{"Facade", "With the screen", "Without it", "Kept off", "Standing free",
                                "Sun hours with", "Sun hours without"}};
    for (const FacadeSun& facade : study.facades) {
        const auto& [unshaded, without_slats, shaded] = facade.exposures;
        rows.push_back({named(facade.name), whole(shaded.year().total()), whole(without_slats.year().total()),
                        kept_off(facade.exposures), whole(unshaded.year().total()), whole(shaded.sun_hours),
                        whole(without_slats.sun_hours)});
    }
    return html(R"(<h3>Irradiation of the wall <small>kWh/m², {}</small></h3>
{}<p class="note">Without the screen, a wall still stands among the other buildings and the neighbours; standing free, it does not.</p>
)",
                study.weather.period, table(rows, "lrrrrrr"));
}

Html month_table(const SunStudy& study) {
    std::vector<TableRow> rows{
        {"Facade", "Screen", "Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"}};
    const auto add = [&](const FacadeSun& facade, std::string_view setting, const Exposure& exposure) {
        TableRow& row = rows.emplace_back(TableRow{named(facade.name), setting});
        for (const Irradiation& month : exposure.months) row.push_back(html("{:.1f}", month.total()));
    };
    for (const FacadeSun& facade : study.facades) {
        add(facade, "with", facade.exposures.shaded);
        add(facade, "without", facade.exposures.without_slats);
    }
    return folded("The months in figures, kWh/m²", table(rows, "llrrrrrrrrrrrr"));
}

Html charts(const SunStudy& study) {
    Html rows;
    for (std::size_t index = 0; index < study.facades.size(); ++index) {
        rows +=
            html("<div id=\"sun-{}\" class=\"charts\"><h4>{}</h4></div>\n", index, named(study.facades[index].name));
    }
    return html(R"(<div class="live"><div class="charts heads">
<div><h3>By month <small>kWh/m²</small></h3><div id="month-legend" class="legend"></div></div>
<div><h3>By month and hour <small>mean W/m²</small></h3><div id="hour-legend" class="legend"></div>{}</div>
<div><h3>Across the facade <small>kWh/m² with the screen</small></h3><div id="cell-legend" class="legend"></div></div>
</div>
{}</div>
)",
                choice("hour-figures", "The month-by-hour maps",
                       {{"shadedHours", "With the screen"}, {"bareHours", "Without"}}),
                rows);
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
    const auto list = [&](std::string_view title, auto first) {
        std::vector<TableRow> rows{{windows ? "Window" : "Row", "Facade", "kWh/m²", "Kept off", "Sun hours"}};
        for (auto surface = first; surface != first + shown; ++surface) {
            const Exposure& shaded = surface->exposures->shaded;
            rows.push_back({named(surface->name), named(surface->facade), whole(shaded.year().total()),
                            kept_off(*surface->exposures), whole(shaded.sun_hours)});
        }
        return html("<div><h3>{} {}</h3>\n{}</div>\n", title, windows ? "windows" : "rows", table(rows, "llrrr"));
    };
    return html("<div id=\"extremes\" class=\"pair\">\n{}{}</div>\n{}", list("Darkest", surfaces.begin()),
                list("Brightest", surfaces.rbegin()),
                windows ? Html() : html("<p class=\"note\">The project lists no windows, so rows are ranked.</p>\n"));
}

}  // namespace

Section sun_section(const SunStudy& study) {
    const WeatherSummary& weather = study.weather;
    const Html lead = html(
        "What the screen does to each wall, hour by hour. {}: {}. The sky is {}, the ground reflects {:.0f} %, and "
        "hours are UTC{:+g}.",
        weather.clear_sky ? "There is no weather file, so the figures are for a sky without clouds" : "The weather",
        weather.source, study.sky_model, 100 * study.albedo, study.time_zone);
    Html body = bullets(study.caveats);
    for (const Html& part : {facade_table(study), month_table(study), extremes(study), charts(study)}) body += part;
    return {"sun", "Sun", lead, body};
}

}  // namespace slatwright
