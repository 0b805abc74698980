#include <algorithm>

#include "geometry/supports/wind.hpp"
#include "plugin/documents/report/audit_report.hpp"
#include "plugin/documents/report/html/sections.hpp"
#include "slatwright/audit.hpp"
#include "slatwright/reports.hpp"

namespace slatwright::report {
namespace {

std::string what_was_held(const Audit& audit) {
    const auto has = [&](std::string_view aspect) { return std::ranges::count(audit.checked, aspect) > 0; };
    if (!has("position")) return audit.is_scan ? "in place, as far as the scan can tell" : "not checked for position";
    return fmt::format("within {:g} mm", 1000 * audit.tolerance.distance) +
           (has("rotation") ? fmt::format(" and {:g}°", audit.tolerance.angle) : "");
}

Criterion wind_criterion(const Screen& screen) {
    const supports::WindCheck check = supports::check_wind(screen);
    const supports::Span& worst = *std::ranges::max_element(check.spans, {}, &supports::Span::use);
    return {"Wind",
            "Strong enough",
            worst.passed() ? "a preliminary check, and no structural design" : worst.advice,
            fmt::format("at most 100 %, under {:.0f} Pa", check.peak_pressure),
            check.passed,
            fmt::format("{:.0f} % used", 100 * worst.use())};
}

std::vector<Criterion> criteria_of(const ReportContent& content) {
    if (!has_limits(content)) return {};
    const auto all = verdict(content.coverage, content.pattern ? *content.pattern : Pattern{});
    std::vector<Criterion> criteria(all.begin() + (content.pattern ? 0 : 1), all.end());
    if (content.pattern) {
        Criterion& random = criteria.front();  // Its figures are bits, which mean nothing to a client.
        random.figure = "by how slats go with their neighbours, and by runs of equal ones";
        random.limit = "no order that an eye would catch";
        random.value = random.met ? "Yes" : "No";
    }
    if (content.screen.wind && !content.audit) criteria.push_back(wind_criterion(content.screen));
    return criteria;
}

Html card(const Criterion& criterion, bool is_open = false) {
    std::string_view figure = criterion.figure;
    if (const std::string repeated = ", " + criterion.value; figure.ends_with(repeated))
        figure.remove_suffix(repeated.size());
    const bool is_unsure = is_open && criterion.met;
    const char* state = criterion.met ? "met" : "unmet";
    return html(R"(<li class="{}"><div><h3><span class="eyebrow">{}</span> {}</h3>{}</div>
<p class="value">{}</p><p class="limit">{}</p><p class="figure">{}</p></li>
)",
                is_unsure ? "open" : state, criterion.id, criterion.title,
                is_unsure ? open_status("Open") : status(criterion.met, criterion.met ? "Met" : "Not met"),
                criterion.value, criterion.limit, figure);
}

/// While slats are unseen, what holds for the others is open for the screen. Only a checksum speaks for all.
Html audit_cards(const Audit& audit, const std::vector<Criterion>& limits) {
    const bool is_open = !audit.unseen.empty();
    const std::size_t faults = audit.findings.size() + audit.model_faults.size();
    Html cards = card({"Slats", "As designed",
                       is_open ? share_seen(audit) + " seen" : counted(audit.screen.slats.size(), "slat") + " found",
                       what_was_held(audit), faults == 0, counted(faults, "finding")},
                      is_open);
    for (Criterion limit : limits) {
        // Unseen slats may be wider than they are taken for, so too little shade is not proven either.
        limit.met = limit.met || (is_open && limit.id == "C2");
        cards += card(limit, is_open);
    }
    if (!audit.reading) return cards;
    Criterion text{"Text", "Reads back", "the checksum agrees", "the length and checksum of the key", true, "Intact"};
    if (audit.reading->intact) return cards += card(text);
    text.figure = is_open ? "the checksum fails, as it may with unseen slats" : "the checksum fails";
    text.value = is_open ? "Incomplete" : "Damaged";
    text.met = is_open;
    return cards += card(text, is_open);
}

std::string audit_headline(const Audit& audit) {
    const std::string_view subject = audit.is_scan || !audit.photographs.empty() ? "screen" : "model";
    if (!passed(audit)) return fmt::format("The {} fails the audit.", subject);
    if (audit.unseen.empty()) return fmt::format("The {} passes the audit{}.", subject, scope_of(audit));
    return fmt::format("Only {} could be seen. What was seen passes the audit{}.", share_seen(audit), scope_of(audit));
}

std::string headline(const ReportContent& content, const std::vector<Criterion>& criteria) {
    if (!has_limits(content)) {
        return fmt::format(
            "The slats cover {} of their facades. Without a project there is no limit to hold that against.",
            percent(content.coverage.coverage));
    }
    if (content.audit) return audit_headline(*content.audit);
    const auto unmet = std::ranges::count(criteria, false, &Criterion::met);
    if (unmet == 0) return "The screen meets every design criterion.";
    return fmt::format("The screen misses {} of the {} design criteria.", unmet, criteria.size());
}

}  // namespace

Html verdict_panel(const ReportContent& content) {
    const std::vector<Criterion> criteria = criteria_of(content);
    Html body;
    if (content.audit && content.audit->compared) {
        body = audit_cards(*content.audit, criteria);
    } else {
        for (const Criterion& criterion : criteria) body += card(criterion);
    }
    if (!criteria.empty()) body = html("<ul class=\"criteria\">\n{}</ul>\n", body);
    if (content.sun) body += html("<p class=\"brief\"><a href=\"#sun\">{}</a></p>\n", sun_in_brief(*content.sun));
    if (content.pattern) body += bullets(content.pattern->warnings);
    if (content.audit) {
        body += bullets(content.audit->warnings);
        if (const auto left = not_checked_in(*content.audit); !left.empty())
            body += html("<h3>Not checked</h3>\n{}", bullets(left));
    }
    return html("<section id=\"verdict\">\n{}<h2>{}</h2>\n{}</section>\n", summary_panel(content),
                headline(content, criteria), body);
}

}  // namespace slatwright::report
