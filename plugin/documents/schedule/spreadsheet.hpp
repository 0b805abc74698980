#pragma once

#include <xlsxwriter.h>

#include <filesystem>
#include <map>
#include <string>
#include <utility>

#include "plugin/documents/schedule/order_tables.hpp"

namespace slatwright::schedule {

struct Heading {
    std::string_view name;
    double width = 12;  ///< In digits.
    int places = 0;
};

/// Worksheets are written one after the other and row by row. Each finished row goes to a temporary file.
/// libxlsxwriter prints numbers with printf, so use it within `os::in_plain_locale`.
class Workbook {
public:
    Workbook(const std::filesystem::path& path, const Identity& identity);
    Workbook(const Workbook&) = delete;
    Workbook& operator=(const Workbook&) = delete;
    ~Workbook();

    void begin_sheet(const char* name, std::vector<Heading> headings);

    /// Text is always stored as text, so none of it can become a formula.
    void add_row(std::span<const ScheduleValue> values, bool bold = false);
    void add_filter();

    /// A whole sheet, with columns as wide as their texts.
    void add_sheet(const char* name, const OrderTable& table);

    /// A last sheet that names the project, and then gives the meaning of each item.
    void add_notes(const Identity& identity, const std::vector<ScheduleColumn>& items);

    void close();

private:
    void check(lxw_error error) const;
    void check_rows() const;
    void set_text(std::string_view text);
    lxw_format* format(int places, bool bold);

    std::filesystem::path path_;
    lxw_workbook* book_ = nullptr;
    lxw_worksheet* sheet_ = nullptr;
    lxw_row_t row_ = 0;
    std::vector<Heading> headings_;
    std::map<std::pair<int, bool>, lxw_format*> formats_;
    std::string text_;
};

}  // namespace slatwright::schedule
