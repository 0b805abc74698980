#include "plugin/documents/report/html/sections.hpp"
#include "slatwright/base.hpp"
#include "slatwright/reports.hpp"

namespace slatwright::report {
namespace {

double in_whole_millimetres(double metres) { return std::round(1000 * metres) / 1000; }

Html message_panel(const Reading& reading) {
    return html(R"(<aside><h3>{}</h3>
<div id="message" dir="auto" role="group" aria-label="The message. Arrow keys go from word to word.">{}</div>
<p id="message-status" class="note live" aria-live="polite">Point at a word to light its slats; click to go to them.</p></aside>
)",
                reading.intact ? "The message" : "The message, as far as the slats spell it", reading.text);
}

Html elevation(const ReportContent& content, std::size_t index) {
    const Facade& facade = content.screen.facades[index];
    const FacadeCoverage& measured = content.coverage.facades[index];
    const Html broken = measured.passed || !has_limits(content) ? Html() : status(false, "Over the limit");
    return html(
        R"(<figure id="elevation-{}"><figcaption><b>{}</b><span>{:g} × {:g} m</span><span>{}</span>{}</figcaption></figure>
)",
        index, named(facade.name), in_whole_millimetres(length(facade.path)), in_whole_millimetres(facade.height),
        measured.slats ? percent(measured.coverage) : "no slats", broken);
}

Html colour_choice(const ReportContent& content) {
    std::vector<std::pair<std::string_view, std::string_view>> options{{"heat", "Coverage"}, {"types", "Slat types"}};
    if (content.audit && !content.audit->offsets.empty())
        options.insert(options.begin(), {{"shift", "Shift"}, {"turn", "Turn"}});
    return choice("elevation-colours", "Colours of the elevations", options);
}

}  // namespace

Section elevations_section(const ReportContent& content) {
    const Reading* message = message_of(content);
    Html figures;
    for (std::size_t index = 0; index < content.screen.facades.size(); ++index) figures += elevation(content, index);
    const Html body = html(R"(<div class="toolbar">{}<div id="elevation-legend" class="legend"></div></div>
<div class="reading">
{}<div id="elevation-list" class="live">
{}</div>
</div>
)",
                           colour_choice(content), message ? message_panel(*message) : Html(), figures);
    Html lead =
        html("Seen from outside and at one scale, curved walls unrolled, with each row's coverage beside it. {}",
             message ? "The text runs along the rows from the top left. Point at a slat to see what it carries."
                     : "Point at a slat to see its tag and type.");
    if (content.audit && !content.audit->offsets.empty())
        lead += " A shift or a turn past the tolerance is a finding only where the scan's points prove it.";
    return {"elevations", "Elevations", lead, body};
}

}  // namespace slatwright::report
