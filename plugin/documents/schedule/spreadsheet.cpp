#include "plugin/documents/schedule/spreadsheet.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdio>

#include "plugin/system/zip_archive.hpp"
#include "slatwright/base.hpp"

namespace slatwright::schedule {
namespace {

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

}  // namespace

Workbook::Workbook(const std::filesystem::path& path, const Identity& identity) : path_(path) {
    lxw_workbook_options options{.constant_memory = LXW_TRUE};
    book_ = workbook_new_opt(path.c_str(), &options);
    if (!book_) check(LXW_ERROR_MEMORY_MALLOC_FAILED);
    std::string title = identity.name;
    std::string author = identity.author;
    lxw_doc_properties properties{.title = title.data(), .author = author.data()};
    properties.created = std::max<std::int64_t>(identity.time_stamp, 1);  // 0 would mean now.
    workbook_set_properties(book_, &properties);
}

Workbook::~Workbook() {
    if (book_) workbook_close(book_);
}

void Workbook::begin_sheet(const char* name, std::vector<Heading> headings) {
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

void Workbook::add_row(std::span<const ScheduleValue> values, bool bold) {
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

void Workbook::add_filter() { worksheet_autofilter(sheet_, 0, 0, row_ - 1, headings_.size() - 1); }

void Workbook::close() {
    check_rows();
    check(workbook_close(std::exchange(book_, nullptr)));
    if (!is_whole_workbook(path_)) check(LXW_ERROR_ZIP_FILE_ADD);
}

void Workbook::check(lxw_error error) const {
    if (error == LXW_NO_ERROR) return;
    throw SystemError(fmt::format(
        "Cannot write {}: {} Check the free space in the output folder and in the folder for temporary files.",
        path_.filename().string(), lxw_strerror(error)));
}

/// libxlsxwriter does not look whether the rows reached their temporary file.
void Workbook::check_rows() const {
    if (!sheet_) return;
    FILE* rows = sheet_->optimize_tmpfile;
    if (std::fflush(rows) != 0 || std::ferror(rows)) check(LXW_ERROR_CREATING_TMPFILE);
}

/// A spreadsheet reads "_x0041_" as "A", unless the first underscore is itself spelt that way.
void Workbook::set_text(std::string_view text) {
    text_ = text;
    for (auto at = text_.find("_x"); at != std::string::npos; at = text_.find("_x", at + 1)) {
        if (text_.find_first_not_of("0123456789ABCDEFabcdef", at + 2) != at + 6 || text_[at + 6] != '_') continue;
        text_.insert(at + 1, "x005F_");
        at += 6;
    }
}

lxw_format* Workbook::format(int places, bool bold) {
    if (places == 0 && !bold) return nullptr;
    lxw_format*& known = formats_[{places, bold}];
    if (known) return known;
    known = workbook_add_format(book_);
    if (bold) format_set_bold(known);
    if (places > 0) format_set_num_format(known, ("0." + std::string(places, '0')).c_str());
    return known;
}

void Workbook::add_sheet(const char* name, const OrderTable& table) {
    std::vector<Heading> headings;
    headings.reserve(table.columns.size());
    for (const ScheduleColumn& column : table.columns) {
        std::size_t longest = std::max<std::size_t>(10, column.name.size());
        for (const auto& row : table.rows) {
            if (const auto* text = std::get_if<std::string>(&row[headings.size()]))
                longest = std::max(longest, text->size());
        }
        headings.push_back({column.name, static_cast<double>(std::min<std::size_t>(longest + 2, 70)), column.places});
    }
    begin_sheet(name, std::move(headings));
    for (std::size_t row = 0; row < table.rows.size(); ++row) add_row(table.values_of(row));
}

void Workbook::add_notes(const Identity& identity, const std::vector<ScheduleColumn>& items) {
    begin_sheet("Notes", {{"item", 22}, {"meaning", 130}});
    const auto add = [&](std::string_view item, std::string_view text) {
        add_row(std::array<ScheduleValue, 2>{item, text});
    };
    add("project", identity.name);
    add("revision", identity.revision);
    add("date", identity.date);
    for (const ScheduleColumn& item : items) {
        if (!item.meaning.empty()) add(item.name, item.meaning);
    }
}

}  // namespace slatwright::schedule
