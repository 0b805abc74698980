/// Results as terminal tables, JSON, CSV and the HTML page.
#pragma once

#include <array>
#include <ostream>
#include <string>
#include <string_view>
#include <vector>

#include "slatwright/audit.hpp"
#include "slatwright/message.hpp"
#include "slatwright/screen.hpp"
#include "slatwright/sun.hpp"

namespace slatwright {

/// Rows of cells as aligned lines for a terminal. `alignment` has an 'l' or an 'r' for each column.
[[nodiscard]] std::string text_table(const std::vector<std::vector<std::string>>& rows, std::string_view alignment);

/// Text as a JSON string. Bytes that are not UTF-8, as in some file names, become U+FFFD.
[[nodiscard]] std::string json_string(std::string_view text);
[[nodiscard]] std::string json_strings(const std::vector<std::string>& texts);

/// Adds a member to the text of a JSON object, without parsing what may be a large one. `value` is JSON too.
void add_member(std::string& object, std::string_view name, std::string_view value);

/// A JSON object of the slat types, buildings, facades and empty cells. It does not tell which slat is of which type.
[[nodiscard]] std::string layout_json(const Screen& screen);

/// The same with `slats`: parallel arrays of their tags, types, positions and rotations.
[[nodiscard]] std::string screen_json(const Screen& screen);

/// A line of the revision table as a JSON object.
[[nodiscard]] std::string note_json(const RevisionNote& line);

/// The object of `coverage.json`.
[[nodiscard]] std::string coverage_json(const Screen& screen, const Coverage& coverage);

/// A line for each facade and window, and the zones that break their limit, for the terminal.
[[nodiscard]] std::string coverage_table(const Screen& screen, const Coverage& coverage);

/// The object of `structure.json`, and the same for the terminal. The screen has a wind.
[[nodiscard]] std::string structure_json(const Screen& screen);
[[nodiscard]] std::string structure_table(const Screen& screen);

/// 0.32978 as "32.98 %".
[[nodiscard]] std::string percent(double share);

/// One of the paper's design criteria, in the words that the terminal and the report share.
struct Criterion {
    std::string id;      ///< "C1"
    std::string title;   ///< "Looks random"
    std::string figure;  ///< "highest: facade A2, 32.98 %"
    std::string limit;   ///< "at most 33 %"
    bool met = true;
    std::string value;  ///< The one number that decides: "32.98 %"
};

/// C1, looks random; C2, enough shade; C3, never over the limit.
[[nodiscard]] std::array<Criterion, 3> verdict(const Coverage& coverage, const Pattern& pattern);

/// A ccGhc code, or the optimum, in the unit of the widths that were given.
struct CodeFigures {
    OperatingPoint point;
    double lambda = 0;  ///< Bits for each unit of width.
    int block_length = 0;
};

/// A ccGhc code beside the best that any code can do.
struct CodeStudy {
    std::string symbols;
    std::vector<double> widths;
    std::vector<double> target;  ///< Adds up to 1.
    double limit = 0;
    CodeFigures optimum;
    CodeFigures code;
    std::vector<Codeword> codewords;
    std::vector<CodeFigures> sweep;  ///< From block length 1 on; empty unless asked for.
};

/// For a terminal.
[[nodiscard]] std::string code_summary(const CodeStudy& study);

[[nodiscard]] std::string code_json(const CodeStudy& study);

/// For the terminal: coverage, the first findings, the message and the verdict.
[[nodiscard]] std::string audit_summary(const Audit& audit);

/// An object with the keys of `coverage.json`, `text` and `findings`. Its `passed` is the whole audit's.
[[nodiscard]] std::string audit_json(const Audit& audit);

/// A line for each finding, and one without a tag for each fault of the model as a whole.
[[nodiscard]] std::string findings_csv(const Audit& audit);

/// A line for each facade, with its grid and its coverage; then, against a design, one for each zone.
[[nodiscard]] std::string audit_coverage_csv(const Audit& audit);

/// BCF: a topic for each finding or group of findings. `design` is what the audit was held against, if anything.
[[nodiscard]] std::string audit_bcf(const Audit& audit, const Screen* design);

/// "wrong type".
[[nodiscard]] std::string in_words(Fault fault);

/// "2 missing, 1 wrong type".
[[nodiscard]] std::string tally_of(const std::vector<Finding>& findings);

/// The sentences that report a model which is shifted or turned as a whole.
[[nodiscard]] std::string description_of(const Alignment& alignment);

/// What a sun study found, as the object of `sun.json` and as a table for the terminal.
struct SunReport {
    std::string json;
    std::string table;
};

/// A whole study.
[[nodiscard]] SunReport sun_report(const SunStudy& study);

/// The direct shading alone, from `hourly` shares for the hours of `sunshine`.
[[nodiscard]] SunReport sun_report(const Screen& screen, const Sunshine& sunshine, const SunlitTable& hourly);

/// One direction.
[[nodiscard]] SunReport sun_report(SkyDirection sun, const std::vector<FacadeSunlit>& facades);

/// A line for each hour of `sunshine`: its time, the sun's direction, and the sunlit share of each facade and window.
void write_hourly_csv(std::ostream& out, const Screen& screen, const Sunshine& sunshine, const SunlitTable& hourly);

/// The first line of a file for EnergyPlus's Schedule:File:Shading.
void write_energyplus_header(std::ostream& out, const Screen& screen);

/// Its lines for some `days`. `table` has the same number of suns for each, at even steps.
void write_energyplus_days(std::ostream& out, const std::vector<Date>& days, const SunlitTable& table);

struct Audit;
struct SunStudy;

/// What a report is about. Each part that is given adds its section.
struct ReportContent {
    const Screen& screen;  ///< For an audit, the screen as it was measured.
    const Coverage& coverage;
    const Key* key = nullptr;
    const Reading* reading = nullptr;  ///< Its spans count the cells that the screen's design fills.
    const Pattern* pattern = nullptr;  ///< Without it, the verdict leaves out the first criterion.
    const SunStudy* sun = nullptr;
    const Audit* audit = nullptr;
    const HostShape* host = nullptr;  ///< Shown in place of the facades' own walls.
};

/// Writes one page that needs no other file and no network. The same content gives the same bytes.
void write_html_report(std::ostream& out, const ReportContent& content);

}  // namespace slatwright
