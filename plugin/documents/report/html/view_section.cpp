#include <cmath>

#include "plugin/documents/report/html/report_data.hpp"
#include "plugin/documents/report/html/sections.hpp"

namespace slatwright::report {
namespace {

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
    const Html colours =
        choice("view-colours", "Colour of the slats", {{"plain", "One finish"}, {"types", "Slat types"}},
               !content.audit && has_own_colours(content.screen.types) ? 1 : 0);
    const Html body =
        html(R"html(<p id="no-webgl" class="notice" hidden>The 3D view needs WebGL 2, which this browser lacks or has
switched off. The rest of the report works without it.</p>
<div id="stage" hidden>
<div id="view"></div>
<div class="controls">{}</div>
<div id="view-legend" class="legend"></div>
<p class="note"><span id="sun-readout"></span>. <span class="hint">Drag to turn, with Shift or two fingers to move. Pinch to zoom,
or click and scroll.</span></p>
</div>
)html",
             colours);
    return {"building", "Building", view_lead(sun_clock(content)), body};
}

}  // namespace slatwright::report
