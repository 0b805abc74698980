#include "plugin/documents/schedule/sun_workbook.hpp"

#include <cmath>

#include "plugin/documents/report/sun_words.hpp"
#include "plugin/documents/schedule/spreadsheet.hpp"
#include "plugin/system/process.hpp"

namespace slatwright::schedule {
namespace {

using SunLine = std::vector<ScheduleValue>;

/// The wall behind a facade's cells, or a window.
struct Receiver {
    std::string_view facade;
    std::string_view window;
    const Exposures* exposures;
    const ByDirection* by_direction;
};

std::vector<Receiver> receivers_of(const SunStudy& study) {
    std::vector<Receiver> all;
    for (const FacadeSun& facade : study.facades) {
        all.push_back({facade.name, "", &facade.exposures, &facade.by_direction});
        for (const WindowSun& window : facade.windows)
            all.push_back({facade.name, window.name, &window.exposures, &window.by_direction});
    }
    return all;
}

/// A cell stays empty where there is no figure.
void add_figure(SunLine& line, double figure) {
    line.push_back(std::isnan(figure) ? ScheduleValue("") : rounded(figure, 1e4));
}

class SunSheets {
public:
    SunSheets(Workbook& book, const SunStudy& study) : book_(book), receivers_(receivers_of(study)) {}

    void add_factors() {
        begin("Shading factors", {{"shaded by", 24}, {"light", 12}}, period_headings(3));
        for (const auto& [facade, window, exposures, by_direction] : receivers_) {
            for (const auto& [cause, bare] :
                 {std::pair{"slats", &exposures->without_slats}, {"slats and surroundings", &exposures->unshaded}}) {
                for (const auto& [light, part] : report::factor_parts) {
                    SunLine line{facade, window, cause, light};
                    for (const Period& period : periods)
                        add_figure(line, shading_factor(exposures->shaded, *bare, period).*part);
                    book_.add_row(line);
                }
            }
        }
        book_.add_filter();
    }

    void add_irradiation() {
        begin("Irradiation", {{"setting", 14}, {"kWh/m²", 12}}, period_headings(1));
        for (const auto& [facade, window, exposures, by_direction] : receivers_) {
            for (const auto& [setting, exposure] : report::sun_settings) {
                for (const auto& [light, part] : report::irradiation_parts) {
                    SunLine line{facade, window, setting, light};
                    for (const Period& period : periods) add_figure(line, part(sum_over(exposures->*exposure, period)));
                    book_.add_row(line);
                }
            }
        }
        book_.add_filter();
    }

    void add_by_sun(const char* name, ByDirection::Table ByDirection::* table) {
        begin(name, {{"altitude \\ azimuth", 20}}, angle_headings(0, ByDirection::sun_step, ByDirection::azimuths));
        for (const auto& [facade, window, exposures, by_direction] : receivers_) {
            double altitude = 0;
            for (const auto& shares : by_direction->*table) {
                SunLine line{facade, window, std::exchange(altitude, altitude + ByDirection::sun_step)};
                for (const float share : shares) add_figure(line, share);
                book_.add_row(line);
            }
        }
    }

    void add_view_out() {
        begin("View out", {}, angle_headings(ByDirection::view_angle(0), ByDirection::view_step, ByDirection::views));
        for (const auto& [facade, window, exposures, by_direction] : receivers_) {
            SunLine line{facade, window};
            for (const float share : by_direction->open) add_figure(line, share);
            book_.add_row(line);
        }
    }

private:
    void begin(const char* name, std::vector<Heading> headings, const std::vector<Heading>& figures) {
        headings.insert(headings.begin(), {{"facade", 14}, {"window", 22}});
        headings.insert(headings.end(), figures.begin(), figures.end());
        book_.begin_sheet(name, std::move(headings));
    }

    static std::vector<Heading> period_headings(int places) {
        std::vector<Heading> headings;
        headings.reserve(periods.size());
        for (const Period& period : periods) headings.push_back({period.name, 9, places});
        return headings;
    }

    /// They last until the next call.
    std::vector<Heading> angle_headings(int first, int step, std::size_t count) {
        angles_.clear();
        for (int angle = first; angles_.size() < count; angle += step) angles_.push_back(std::to_string(angle) + "°");
        std::vector<Heading> headings;
        headings.reserve(count);
        for (const std::string& angle : angles_) headings.push_back({angle, 6.5, 3});
        return headings;
    }

    Workbook& book_;
    std::vector<Receiver> receivers_;
    std::vector<std::string> angles_;
};

}  // namespace

void write_sun_workbook(const std::filesystem::path& path, const Identity& identity, const SunStudy& study) {
    const std::string weather = study.weather.source + ", " + study.weather.period;
    const std::string model = report::sun_model_in_words(study);
    std::vector<ScheduleColumn> notes{
        {"weather", 0, weather},
        {"model", 0, model},
        {"left out", 0, report::left_out_of_sun},
        {"window", 0, "Where it is empty, the line is for the wall behind all the facade's cells."},
        {"Shading factors", 0, report::factor_in_words},
        {"Transmittance", 0, report::transmittance_in_words},
        {"Sunlit share", 0, report::sunlit_in_words},
        {"View out", 0, report::view_in_words}};
    for (const std::string& caveat : study.caveats) notes.push_back({"caveat", 0, caveat});
    os::in_plain_locale([&] {
        Workbook book(path, identity);
        SunSheets sheets(book, study);
        sheets.add_factors();
        sheets.add_irradiation();
        sheets.add_by_sun("Transmittance", &ByDirection::transmittance);
        sheets.add_by_sun("Sunlit share", &ByDirection::sunlit);
        sheets.add_view_out();
        book.add_notes(identity, notes);
        book.close();
    });
}

}  // namespace slatwright::schedule
