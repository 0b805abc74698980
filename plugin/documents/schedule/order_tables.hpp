#pragma once

#include <ostream>
#include <string>
#include <variant>
#include <vector>

#include "geometry/supports/order.hpp"
#include "plugin/documents/schedule/columns.hpp"

namespace slatwright::schedule {

using OrderValue = std::variant<std::string, double>;

/// One table for both the CSV file and the workbook.
struct OrderTable {
    std::vector<ScheduleColumn> columns;
    std::vector<std::vector<OrderValue>> rows;

    /// They refer to the table.
    [[nodiscard]] std::vector<ScheduleValue> values_of(std::size_t row) const;
};

[[nodiscard]] OrderTable parts_table(const supports::Order& order);
[[nodiscard]] OrderTable cuts_table(const Screen& screen, const supports::Order& order);

struct NamedTable {
    const char* name = nullptr;  ///< "Rails"
    OrderTable (*make)(const Screen& screen, const supports::Order& order) = nullptr;
};

/// Where each support and slat goes: the rails, the brackets, the drilling and the packing. None without supports.
[[nodiscard]] std::vector<NamedTable> fixing_tables(const Screen& screen);

void write_csv(std::ostream& out, const OrderTable& table);

}  // namespace slatwright::schedule
