#pragma once

#include <ostream>

#include "slatwright/core/message.hpp"
#include "slatwright/core/pattern.hpp"
#include "slatwright/coverage/coverage.hpp"

namespace slatwright {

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
};

/// Writes one page that needs no other file and no network. The same content gives the same bytes.
void write_html_report(std::ostream& out, const ReportContent& content);

}  // namespace slatwright
