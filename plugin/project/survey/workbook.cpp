#include <fmt/core.h>

#include <algorithm>
#include <pugixml.hpp>

#include "plugin/project/survey/schedule.hpp"
#include "plugin/system/zip_archive.hpp"
#include "slatwright/base.hpp"

namespace slatwright::survey {
namespace {

using namespace os;

constexpr std::size_t most_columns = 100;
constexpr std::size_t npos = std::string_view::npos;

[[noreturn]] void refuse_as_damaged(const std::string& place) {
    throw InputError(fmt::format("{} is a damaged workbook. Copy or save it again.", place));
}

/// Empty if there is no such entry.
std::string unpacked(const ZipArchive& archive, const std::string& name, const std::string& place) {
    const auto entry = std::ranges::find(archive.entries(), name, &ZipEntry::name);
    if (entry == archive.entries().end()) return {};
    if (entry->size > size_limits::model_bytes) {
        throw InputError(fmt::format("{} unpacks to more than the limit of 1 GB. Save its slats as CSV.", place));
    }
    std::string bytes;
    bytes.reserve(entry->size);
    if (!archive.unpack(*entry, [&](std::string_view block) { bytes += block; })) refuse_as_damaged(place);
    return bytes;
}

pugi::xml_document parsed(std::string_view xml, const std::string& place) {
    pugi::xml_document document;
    constexpr unsigned options = pugi::parse_default | pugi::parse_fragment | pugi::parse_ws_pcdata_single;
    if (!document.load_buffer(xml.data(), xml.size(), options)) refuse_as_damaged(place);
    return document;
}

/// Whatever prefix its namespace has.
bool is_named(pugi::xml_node node, std::string_view name) {
    const std::string_view full = node.name();
    return full.substr(full.find(':') + 1) == name;
}

pugi::xml_node first_in(pugi::xml_node parent, std::string_view name) {
    return parent.find_node([&](pugi::xml_node node) { return is_named(node, name); });
}

/// A string's runs joined and trimmed, without its phonetic reading.
std::string text_in(pugi::xml_node string) {
    std::string text;
    for (const pugi::xml_node run : string) {
        if (is_named(run, "t")) text += run.child_value();
        if (is_named(run, "r")) text += first_in(run, "t").child_value();
    }
    // The underscore of a literal "_x0041_" is itself spelt "_x005F_".
    for (auto at = text.find("_x005F_"); at != npos; at = text.find("_x005F_", at + 1)) text.erase(at + 1, 6);
    text.erase(text.find_last_not_of(" \t\n") + 1);
    return text.erase(0, text.find_first_not_of(" \t\n"));
}

/// From 0 for "A7".
std::size_t column_of(std::string_view reference, std::size_t otherwise) {
    std::size_t number = 0;
    for (const char letter : reference.substr(0, 3)) {
        if (letter >= 'A' && letter <= 'Z') number = 26 * number + (letter - 'A' + 1);
    }
    return number > 0 ? number - 1 : otherwise;
}

std::vector<std::string> cells_in(pugi::xml_node row, const std::vector<std::string>& shared) {
    std::vector<std::string> cells;
    for (const pugi::xml_node cell : row) {
        const std::size_t index = column_of(cell.attribute("r").value(), cells.size());
        if (index >= most_columns) break;
        cells.resize(std::max(cells.size(), index + 1));
        const std::string_view kind = cell.attribute("t").value();
        const pugi::xml_text value = first_in(cell, "v").text();
        const std::uint64_t string = kind == "s" ? value.as_ullong(npos) : npos;
        cells[index] = string < shared.size() ? shared[string] : value.get();
        if (kind == "inlineStr") cells[index] = text_in(first_in(cell, "is"));
    }
    return cells;
}

/// The names and the entries of the worksheets, in the order of their tabs.
std::vector<std::pair<std::string, std::string>> sheets_of(const ZipArchive& archive, const std::string& place) {
    const auto relations = parsed(unpacked(archive, "xl/_rels/workbook.xml.rels", place), place);
    const auto workbook = parsed(unpacked(archive, "xl/workbook.xml", place), place);
    std::vector<std::pair<std::string, std::string>> sheets;
    for (const pugi::xml_node sheet : first_in(workbook, "sheets")) {
        const auto relation =
            relations.document_element().find_child_by_attribute("Id", sheet.attribute("r:id").value());
        const std::string target = relation.attribute("Target").value();
        sheets.emplace_back(sheet.attribute("name").value(),
                            target.starts_with('/') ? target.substr(1) : "xl/" + target);
    }
    return sheets;
}

/// The rows of a sheet in stretches of about a megabyte, since the tree of a whole sheet takes six times its text.
std::vector<std::string_view> stretches_of(std::string_view sheet) {
    const std::size_t end = sheet.rfind("sheetData>");
    if (end == npos) return {};
    const std::size_t closing = sheet.rfind('<', end);
    const std::string row_end = std::string(sheet.substr(closing, end - closing)) + "row>";
    std::vector<std::string_view> stretches;
    for (std::size_t from = sheet.find('>', sheet.find("sheetData")) + 1; from < closing;
         from += stretches.back().size()) {
        const std::size_t cut = std::min(sheet.find(row_end, from + (std::size_t{1} << 20U)), closing);
        stretches.push_back(sheet.substr(from, std::min(cut + row_end.size(), closing) - from));
    }
    return stretches;
}

}  // namespace

bool is_workbook(const std::filesystem::path& path) {
    std::error_code error;
    if (!std::filesystem::is_regular_file(path, error)) return false;
    return std::ranges::count(ZipArchive(path).entries(), "xl/workbook.xml", &ZipEntry::name) > 0;
}

std::vector<Worksheet> sheets_in_workbook(const std::filesystem::path& path) {
    const std::string place = path.string();
    const ZipArchive archive(path);
    const auto strings = parsed(unpacked(archive, "xl/sharedStrings.xml", place), place);
    std::vector<std::string> shared;
    for (const pugi::xml_node item : strings.document_element()) shared.push_back(text_in(item));

    std::vector<Worksheet> sheets;
    for (const auto& [name, entry] : sheets_of(archive, place)) {
        const std::string sheet = unpacked(archive, entry, place);
        Schedule schedule(fmt::format("{} ({})", place, name));
        std::size_t number = 0;
        for (const std::string_view stretch : stretches_of(sheet)) {
            for (const pugi::xml_node row : parsed(stretch, place)) {
                number = row.attribute("r").as_ullong(number + 1);
                if (schedule.has_header() || number <= most_title_rows) schedule.add(number, cells_in(row, shared));
            }
        }
        if (number > 0) sheets.push_back({name, std::move(schedule)});
    }
    return sheets;
}

}  // namespace slatwright::survey
