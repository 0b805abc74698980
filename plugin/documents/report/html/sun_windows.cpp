#include "plugin/documents/report/html/sun_windows.hpp"

#include <cmath>
#include <span>

#include "plugin/documents/report/sun_words.hpp"

namespace slatwright::report {
namespace {

/// Shares as a JSON list, in parts of 100,000.
std::string share_list(std::span<const float> shares) {
    std::string list;
    for (const float share : shares) list += std::isnan(share) ? ",null" : fmt::format(",{:.0f}", 1e5 * share);
    return '[' + list.substr(1) + ']';
}

class WindowList {
public:
    void add(std::string_view facade, std::string_view window, const Exposures& exposures, const ByDirection& shares) {
        if (++count_ > longest_list) return;
        TableRow row{window.empty() ? named(facade) : Html(), window.empty() ? Html("whole wall") : named(window)};
        std::vector<float> factors;
        for (const Period& period : periods) {
            const auto [total, direct, diffuse, from_slats] =
                shading_factor(exposures.shaded, exposures.without_slats, period);
            for (const double part : {total, direct, diffuse}) {
                factors.push_back(static_cast<float>(part));
                if (period.months > 1) row.push_back(std::isnan(part) ? Html("–") : html("{:.2f}", part));
            }
        }
        rows_.push_back(std::move(row));
        const auto flat = [](const ByDirection::Table& table) {
            std::vector<float> all;
            for (const auto& altitude : table) all.insert(all.end(), altitude.begin(), altitude.end());
            return share_list(all);
        };
        const bool is_first_window = !window.empty() && !std::exchange(has_window_, true);
        options_ +=
            html(R"(<option{} data-factors="{}" data-transmittance="{}" data-sunlit="{}" data-open="{}">{}{}{}</option>
)",
                 is_first_window ? " selected" : "", share_list(factors), flat(shares.transmittance),
                 flat(shares.sunlit), share_list(shares.open), facade, window.empty() ? ", whole wall" : ": ", window);
    }

    [[nodiscard]] Html factors() const {
        const Html all = table(rows_, "llrrrrrrrrr");
        return html(
            "<div id=\"shading-factors\"><h3>Geometric shading factor <small>of the slats</small></h3>\n{}{}"
            "<p class=\"note\">{}</p></div>\n",
            count_ > 24 ? folded("All walls and windows", all) : all, left_out(count_, "sun.xlsx"), factor_in_words);
    }

    [[nodiscard]] Html picker() const {
        return html(R"(<div id="sun-window" class="live"><h3>One window or wall</h3>
<div class="toolbar"><select aria-label="The window or wall to show" style="max-width:100%;padding:6px;font:inherit">
{}</select></div>
<div class="pair"><div id="sun-path"><h3>The sun's beam <small>by its place in the sky</small></h3>
<div class="toolbar"><div class="legend"></div>{}</div><p class="note" data-for="transmittance">{}</p><p class="note" data-for="sunlit">{}</p></div>
<div><div id="factor-months"><h3>Geometric shading factor <small>by month</small></h3><div class="legend"></div></div>
<div id="view-out"><h3>View out <small>open share</small></h3></div><p class="note">{}</p></div></div>
{}</div>
)",
                    options_,
                    choice("sun-path-figures", "What shades the sun",
                           {{"transmittance", "Own slats"}, {"sunlit", "Everything"}}),
                    transmittance_in_words, sunlit_in_words, view_in_words,
                    folded("The same in figures", html(R"(<div id="window-tables"></div>)")));
    }

private:
    std::vector<TableRow> rows_{{"Facade", "Window", "Year", "direct", "diffuse", "Apr–Sep", "direct", "diffuse",
                                 "Oct–Mar", "direct", "diffuse"}};
    Html options_;
    std::size_t count_ = 0;
    bool has_window_ = false;
};

}  // namespace

Html sun_windows(const SunStudy& study) {
    WindowList list;
    for (const FacadeSun& facade : study.facades) {
        list.add(facade.name, "", facade.exposures, facade.by_direction);
        for (const WindowSun& window : facade.windows)
            list.add(facade.name, window.name, window.exposures, window.by_direction);
    }
    return html("{}{}", list.factors(), list.picker());
}

}  // namespace slatwright::report
