#pragma once

#include "plugin/documents/report/html/markup.hpp"
#include "slatwright/reports.hpp"

namespace slatwright::report {

struct Section {
    std::string_view id;
    std::string_view title;
    Html lead;  ///< A few sentences beside the title.
    Html body;
};

/// False for a model that was audited without a project.
[[nodiscard]] bool has_limits(const ReportContent& content);

/// The reading, or null where there is no text to show.
[[nodiscard]] const Reading* message_of(const ReportContent& content);

/// What a client asks first. Empty for an audit.
[[nodiscard]] Html summary_panel(const ReportContent& content);
[[nodiscard]] Html verdict_panel(const ReportContent& content);

/// One sentence on all walls together. Empty if no sun reaches them.
[[nodiscard]] std::string sun_in_brief(const SunStudy& study);

[[nodiscard]] Section findings_section(const Audit& audit);
[[nodiscard]] Section photographs_section(const Audit& audit);
[[nodiscard]] Section standpoints_section(const Audit& audit);
[[nodiscard]] Section view_section(const ReportContent& content);
[[nodiscard]] Section elevations_section(const ReportContent& content);
[[nodiscard]] Section coverage_section(const ReportContent& content);
[[nodiscard]] Section order_section(const Screen& screen);
[[nodiscard]] Section sun_section(const SunStudy& study);
[[nodiscard]] Section code_section(const ReportContent& content);

}  // namespace slatwright::report
