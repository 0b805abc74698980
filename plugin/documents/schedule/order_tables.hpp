#pragma once

#include <string>
#include <variant>
#include <vector>

#include "plugin/documents/schedule/columns.hpp"

namespace slatwright::schedule {

/// One table for both the CSV file and the workbook.
struct OrderTable {
    std::vector<ScheduleColumn> columns;
    std::vector<std::vector<std::variant<std::string, double>>> rows;

    /// They refer to the table.
    [[nodiscard]] std::vector<ScheduleValue> values_of(std::size_t row) const;
};

[[nodiscard]] OrderTable parts_table(const Screen& screen);
[[nodiscard]] OrderTable cuts_table(const Screen& screen);

}  // namespace slatwright::schedule
