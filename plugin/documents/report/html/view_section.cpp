#include <cmath>

#include "plugin/documents/report/html/report_data.hpp"
#include "plugin/documents/report/html/sections.hpp"

namespace slatwright::report {
namespace {

Html slider(std::string_view id, std::string_view label, int low, int high, double step) {
    return html(R"(<div class="slider"><label for="{0}">{1}</label><output for="{0}" aria-live="off"></output>
<input id="{0}" type="range" min="{2}" max="{3}" step="{4}"></div>
)",
                id, label, low, high, step);
}

Html sun_sliders(const std::optional<SunClock>& clock) {
    if (!clock)
        return slider("sun-azimuth", "Sun's azimuth", 0, 360, 1) += slider("sun-altitude", "Altitude", 0, 90, 1);
    return slider("sun-day", "Date", 1, 365, 1) +=
           slider("sun-hour", fmt::format("Hour, UTC{:+g}", clock->time_zone), 0, 24, 0.25);
}

Html view_lead(const std::optional<SunClock>& clock) {
    if (!clock) {
        return "The site has no latitude and longitude, so the sun cannot be set by date and hour. Set its azimuth, "
               "clockwise from true north, and its altitude instead.";
    }
    const auto [latitude, longitude] = clock->location;
    return html(
        "Move the sliders to see the shadows on any day and at any hour, at {:.3f}° {}, {:.3f}° {}. Hours are standard "
        "time all year round.",
        std::abs(latitude), latitude < 0 ? "S" : "N", std::abs(longitude), longitude < 0 ? "W" : "E");
}

bool has_own_colours(const std::vector<SlatType>& types) {
    for (std::size_t index = 0; index < types.size(); ++index) {
        if (hex(types[index].colour) != hex(default_colour(index))) return true;
    }
    return false;
}

}  // namespace

Section view_section(const ReportContent& content) {
    const std::optional<SunClock> clock = sun_clock(content);
    const Html colours =
        choice("view-colours", "Colour of the slats", {{"plain", "One finish"}, {"types", "Slat types"}},
               !content.audit && has_own_colours(content.screen.types) ? 1 : 0);
    const Html body =
        html(R"html(<p id="no-webgl" class="notice" hidden>The 3D view needs WebGL, which this browser lacks or has
switched off. The rest of the report works without it.</p>
<div id="stage" hidden>
<div id="view" role="application" aria-label="The building in 3D. Arrow keys turn it; plus and minus zoom."><canvas></canvas>
<svg class="compass" viewBox="-40 -40 80 80" aria-hidden="true"><circle r="30"/>
<g id="compass-north"><path d="M0-12 6 16 0 11-6 16z"/><text y="-16">N</text></g><circle id="compass-sun" cy="-30" r="5"/></svg>
</div>
<div class="zoom"><button id="zoom-in" aria-label="Zoom in">+</button><button id="zoom-out" aria-label="Zoom out">−</button>
<button id="view-home">Reset</button></div>
<div class="controls">
{}{}</div>
<div id="view-legend" class="legend"></div>
<p class="note"><span id="sun-readout"></span>. <span class="hint">Drag to turn, with Shift or two fingers to move. Pinch to zoom,
or click and scroll.</span></p>
</div>
)html",
             sun_sliders(clock), colours);
    return {"building", "Building", view_lead(clock), body};
}

}  // namespace slatwright::report
