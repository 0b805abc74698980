#include "slatwright/report/html_report.hpp"

namespace slatwright {

void write_html_report(std::ostream& out, const ReportContent& content) {
    out << "<!doctype html><title>Slatwright</title><p>" << content.coverage.slats << " slats</p>\n";
}

}  // namespace slatwright
