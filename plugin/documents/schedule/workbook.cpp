#include <fmt/format.h>
#include <xlsxwriter.h>

#include <algorithm>
#include <clocale>
#include <cstdio>
#include <filesystem>
#include <map>
#include <memory>
#include <string>
#include <utility>

#include "plugin/documents/schedule/order_tables.hpp"
#include "plugin/system/process.hpp"
#include "plugin/system/zip_archive.hpp"
#include "slatwright/base.hpp"
#include "slatwright/drawings.hpp"

namespace slatwright {
namespace {

using namespace schedule;

/// "</worksheet>" for `<?xml ...?> <worksheet xmlns=...`.
std::string closing_tag(std::string_view start) {
    const std::size_t open = start.find('<', 1);
    if (open == std::string_view::npos) return {};
    return "</" + std::string(start.substr(open + 1, start.find_first_of(" >", open) - open - 1)) + '>';
}

bool is_whole_part(const os::ZipArchive& archive, const os::ZipEntry& part) {
    std::string closing;
    std::string tail;
    const bool unpacked = archive.unpack(part, [&](std::string_view block) {
        tail += block;
        if (closing.empty()) closing = closing_tag(tail);
        if (tail.size() > closing.size()) tail.erase(0, tail.size() - closing.size() - 1);
    });
    return unpacked && !closing.empty() && tail.find(closing) != std::string::npos;
}

/// Whether every XML part of the workbook ends with the tag that it begins with. libxlsxwriter passes its parts through
/// temporary files and does not notice when a full disk cuts one short.
bool is_whole_workbook(const std::filesystem::path& path) {
    const os::ZipArchive archive(path);
    return archive &&
           std::ranges::all_of(archive.entries(), [&](const auto& part) { return is_whole_part(archive, part); });
}

struct Heading {
    std::string_view name;
    double width = 12;  ///< In digits.
    int places = 0;
};

/// Worksheets are written one after the other and row by row. Each finished row goes to a temporary file.
class Workbook {
public:
    Workbook(const std::filesystem::path& path, const Identity& identity) : path_(path) {
        lxw_workbook_options options{.constant_memory = LXW_TRUE};
        book_ = workbook_new_opt(path.c_str(), &options);
        if (!book_) check(LXW_ERROR_MEMORY_MALLOC_FAILED);
        std::string title = identity.name;
        std::string author = identity.author;
        lxw_doc_properties properties{.title = title.data(), .author = author.data()};
        properties.created = std::max<std::int64_t>(identity.time_stamp, 1);  // 0 would mean now.
        workbook_set_properties(book_, &properties);
    }
    Workbook(const Workbook&) = delete;
    Workbook& operator=(const Workbook&) = delete;
    ~Workbook() {
        if (book_) workbook_close(book_);
    }

    void begin_sheet(const char* name, std::vector<Heading> headings) {
        check_rows();
        sheet_ = workbook_add_worksheet(book_, name);
        if (!sheet_) check(LXW_ERROR_CREATING_TMPFILE);
        headings_ = std::move(headings);
        row_ = 0;
        std::vector<ScheduleValue> names;
        for (const Heading& heading : headings_) {
            const auto column = static_cast<lxw_col_t>(names.size());
            worksheet_set_column(sheet_, column, column, heading.width, nullptr);
            names.emplace_back(heading.name);
        }
        worksheet_freeze_panes(sheet_, 1, 0);
        worksheet_repeat_rows(sheet_, 0, 0);
        worksheet_set_landscape(sheet_);
        worksheet_fit_to_pages(sheet_, 1, 0);
        add_row(names, true);
    }

    /// Text is always stored as text, so none of it can become a formula.
    void add_row(std::span<const ScheduleValue> values, bool bold = false) {
        for (std::size_t column = 0; column < values.size(); ++column) {
            if (const auto* number = std::get_if<double>(&values[column])) {
                check(worksheet_write_number(sheet_, row_, column, *number, format(headings_[column].places, bold)));
            } else {
                set_text(std::get<std::string_view>(values[column]));
                check(worksheet_write_string(sheet_, row_, column, text_.c_str(), format(0, bold)));
            }
        }
        ++row_;
    }

    void add_filter() { worksheet_autofilter(sheet_, 0, 0, row_ - 1, headings_.size() - 1); }

    void close() {
        check_rows();
        check(workbook_close(std::exchange(book_, nullptr)));
        if (!is_whole_workbook(path_)) check(LXW_ERROR_ZIP_FILE_ADD);
    }

private:
    void check(lxw_error error) const {
        if (error == LXW_NO_ERROR) return;
        throw SystemError(fmt::format(
            "Cannot write {}: {} Check the free space in the output folder and in the folder for temporary files.",
            path_.filename().string(), lxw_strerror(error)));
    }

    /// libxlsxwriter does not look whether the rows reached their temporary file.
    void check_rows() const {
        if (!sheet_) return;
        FILE* rows = sheet_->optimize_tmpfile;
        if (std::fflush(rows) != 0 || std::ferror(rows)) check(LXW_ERROR_CREATING_TMPFILE);
    }

    /// A spreadsheet reads "_x0041_" as "A", unless the first underscore is itself spelt that way.
    void set_text(std::string_view text) {
        text_ = text;
        for (auto at = text_.find("_x"); at != std::string::npos; at = text_.find("_x", at + 1)) {
            if (text_.find_first_not_of("0123456789ABCDEFabcdef", at + 2) != at + 6 || text_[at + 6] != '_') continue;
            text_.insert(at + 1, "x005F_");
            at += 6;
        }
    }

    lxw_format* format(int places, bool bold) {
        if (places == 0 && !bold) return nullptr;
        lxw_format*& known = formats_[{places, bold}];
        if (known) return known;
        known = workbook_add_format(book_);
        if (bold) format_set_bold(known);
        if (places > 0) format_set_num_format(known, ("0." + std::string(places, '0')).c_str());
        return known;
    }

    std::filesystem::path path_;
    lxw_workbook* book_ = nullptr;
    lxw_worksheet* sheet_ = nullptr;
    lxw_row_t row_ = 0;
    std::vector<Heading> headings_;
    std::map<std::pair<int, bool>, lxw_format*> formats_;
    std::string text_;
};

/// A column wide enough for the names of `things`. A letter beyond ASCII takes more bytes and often more room.
double width_for(const auto& things) {
    std::size_t longest = 9;
    for (const auto& thing : things) longest = std::max(longest, thing.name.size());
    return static_cast<double>(std::min<std::size_t>(longest + 2, 50));
}

void add_slats(Workbook& book, const Screen& screen) {
    const double facade = width_for(screen.facades);
    const std::map<std::string_view, double> widths{
        {"tag", facade + 6}, {"facade", facade}, {"type", width_for(screen.types)}, {"guid", 29}, {"outer_edge", 14}};
    std::vector<Heading> headings;
    headings.reserve(schedule_columns.size());
    for (const ScheduleColumn& column : schedule_columns) {
        headings.push_back({column.name, widths.contains(column.name) ? widths.at(column.name) : 11, column.places});
    }
    book.begin_sheet("Slats", std::move(headings));
    for_each_schedule_line(screen, [&](std::span<const ScheduleValue> line) { book.add_row(line); });
    book.add_filter();
}

std::vector<Heading> with_quantities(std::vector<Heading> headings) {
    headings.insert(headings.end(), {{"count"}, {"length (m)", 14, 2}, {"volume (m³)", 14, 3}, {"mass (kg)", 14, 1}});
    return headings;
}

std::vector<ScheduleValue> with_quantity(std::vector<ScheduleValue> values, const Quantity& quantity) {
    values.insert(values.end(), {static_cast<double>(quantity.count), quantity.length, quantity.volume});
    if (quantity.mass) values.emplace_back(*quantity.mass);
    return values;
}

void add_quantities_by_type(Workbook& book, const Screen& screen) {
    book.begin_sheet("Quantities by type", with_quantities({{"type", width_for(screen.types)},
                                                            {"symbol"},
                                                            {"material", 22},
                                                            {"angle (°)", 12, 2},
                                                            {"width (m)", 12, 3}}));
    const auto quantities = quantities_of(screen);
    for (std::size_t i = 0; i < quantities.size(); ++i) {
        const SlatType& type = screen.types[i];
        const std::string_view symbol(&type.symbol, 1);
        book.add_row(with_quantity({type.name, symbol, type.material, type.angle, width(type)}, quantities[i]));
    }
    book.add_row(with_quantity({"Total", "", "", "", ""}, total_of(quantities)), true);
}

void add_quantities_by_facade(Workbook& book, const Screen& screen) {
    book.begin_sheet("Quantities by facade",
                     with_quantities({{"facade", width_for(screen.facades)}, {"type", width_for(screen.types)}}));
    for (const Facade& facade : screen.facades) {
        const auto quantities = quantities_of(screen, facade);
        for (std::size_t i = 0; i < quantities.size(); ++i) {
            book.add_row(with_quantity({facade.name, screen.types[i].name}, quantities[i]));
        }
    }
    book.add_filter();
    book.add_row(with_quantity({"Total", ""}, total_of(quantities_of(screen))), true);
}

/// Adds the columns that need a note to `noted`.
void add_order_sheet(Workbook& book, const char* name, const OrderTable& table, std::vector<ScheduleColumn>& noted) {
    std::vector<Heading> headings;
    headings.reserve(table.columns.size());
    for (const ScheduleColumn& column : table.columns) {
        std::size_t longest = 10;
        for (const auto& row : table.rows) {
            if (const auto* text = std::get_if<std::string>(&row[headings.size()]))
                longest = std::max(longest, text->size());
        }
        headings.push_back({column.name, static_cast<double>(std::min<std::size_t>(longest + 2, 70)), column.places});
        if (!column.meaning.empty()) noted.push_back(column);
    }
    book.begin_sheet(name, std::move(headings));
    for (std::size_t row = 0; row < table.rows.size(); ++row) book.add_row(table.values_of(row));
}

void add_notes_sheet(Workbook& book, const Identity& identity, const std::vector<ScheduleColumn>& columns) {
    book.begin_sheet("Notes", {{"item", 14}, {"meaning", 130}});
    const auto add = [&](std::string_view item, std::string_view text) {
        book.add_row(std::array<ScheduleValue, 2>{item, text});
    };
    add("project", identity.name);
    add("revision", identity.revision);
    add("date", identity.date);
    for (const ScheduleColumn& column : columns) add(column.name, column.meaning);
}

}  // namespace

void write_schedule_workbook(const std::filesystem::path& path, const Screen& screen) {
    // libxlsxwriter prints numbers with printf.
    os::in_plain_locale([&] {
        Workbook book(path, screen.identity);
        add_slats(book, screen);
        add_quantities_by_type(book, screen);
        add_quantities_by_facade(book, screen);
        const supports::Order order = supports::order_of(screen);
        std::vector<ScheduleColumn> columns(schedule_columns.begin(), schedule_columns.end());
        add_order_sheet(book, "Parts", parts_table(order), columns);
        add_order_sheet(book, "Cutting", cuts_table(screen, order), columns);
        for (const auto& [name, make] : fixing_tables(screen))
            add_order_sheet(book, name, make(screen, order), columns);
        add_notes_sheet(book, screen.identity, columns);
        book.close();
    });
}

}  // namespace slatwright
