#include <fmt/core.h>
#include <zip.h>

#include <algorithm>
#include <charconv>
#include <map>
#include <memory>

#include "slatwright/core/size_limits.hpp"
#include "slatwright/core/text.hpp"
#include "survey/schedule.hpp"
#include "zip_archive.hpp"

namespace slatwright::survey {
namespace {

constexpr std::size_t most_columns = 100;
constexpr std::size_t npos = std::string_view::npos;

Archive open_archive(const std::filesystem::path& path) { return Archive(zip_open(path.c_str(), ZIP_RDONLY, nullptr)); }

/// Empty if there is no such entry.
std::string unpacked(const Archive& archive, const std::string& name, const std::string& place) {
    zip_stat_t entry;
    if (zip_stat(archive.get(), name.c_str(), 0, &entry) != 0) return {};
    if (entry.size > size_limits::model_bytes) {
        throw InputError(fmt::format("{} unpacks to more than the limit of 1 GB. Save its slats as CSV.", place));
    }
    std::string bytes(entry.size, '\0');
    const std::unique_ptr<zip_file_t, ZipCloser> file(zip_fopen(archive.get(), name.c_str(), 0));
    if (!file || zip_fread(file.get(), bytes.data(), bytes.size()) != std::ssize(bytes)) {
        throw InputError(fmt::format("{} is a damaged workbook. Copy or save it again.", place));
    }
    return bytes;
}

struct XmlElement {
    std::string_view attributes;
    std::string_view content;

    [[nodiscard]] std::string_view attribute(std::string_view name) const {
        const std::size_t at = attributes.find(fmt::format(" {}=", name));
        if (at == npos || at + name.size() + 3 > attributes.size()) return {};
        const std::string_view rest = attributes.substr(at + name.size() + 2);
        return rest.substr(1, rest.find(rest.front(), 1) - 1);
    }
};

/// Takes everything up to the end of the next element of this name off `xml`. None of those that are read here holds
/// another of its own name.
std::optional<XmlElement> take(std::string_view& xml, std::string_view name) {
    for (std::size_t open = xml.find('<'); open != npos; open = xml.find('<', open + 1)) {
        const std::size_t close = xml.find('>', open);
        if (close == npos) break;
        const std::string_view start = xml.substr(open + 1, close - open - 1);
        const std::string_view full = start.substr(0, start.find_first_of(" /\t\r\n"));
        if (full.substr(full.find(':') + 1) != name) {
            open = close;
            continue;
        }
        xml.remove_prefix(close + 1);
        const std::size_t end = start.ends_with('/') ? 0 : std::min(xml.find(fmt::format("</{}>", full)), xml.size());
        const XmlElement element{start.substr(full.size()), xml.substr(0, end)};
        xml.remove_prefix(end);
        return element;
    }
    return std::nullopt;
}

std::size_t whole_number(std::string_view digits, std::size_t otherwise, int base = 10) {
    std::from_chars(digits.data(), digits.data() + digits.size(), otherwise, base);
    return otherwise;
}

std::string unescaped(std::string_view xml) {
    static const std::map<std::string_view, char32_t> entities{
        {"amp", '&'}, {"lt", '<'}, {"gt", '>'}, {"quot", '"'}, {"apos", '\''}};
    std::string text;
    for (std::size_t at = xml.find('&'); at != npos && xml.find(';', at) != npos; at = xml.find('&')) {
        const std::string_view name = xml.substr(at + 1, xml.find(';', at) - at - 1);
        char32_t point = entities.contains(name) ? entities.at(name) : U'?';
        if (name.starts_with('#')) {
            const bool hex = name.starts_with("#x");
            point = std::min<std::size_t>(whole_number(name.substr(hex ? 2 : 1), '?', hex ? 16 : 10), 0x10FFFF);
        }
        text.append(xml.substr(0, at)).append(utf8({&point, 1}));
        xml.remove_prefix(at + name.size() + 2);
    }
    return text.append(xml);
}

/// A string's runs joined and trimmed, without its phonetic reading.
std::string text_in(std::string_view xml) {
    xml = xml.substr(0, xml.find("rPh "));
    std::string text;
    while (const auto run = take(xml, "t")) text += unescaped(run->content);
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

std::vector<std::string> cells_in(std::string_view xml, const std::vector<std::string>& shared) {
    std::vector<std::string> cells;
    while (auto cell = take(xml, "c")) {
        const std::size_t index = column_of(cell->attribute("r"), cells.size());
        if (index >= most_columns) break;
        cells.resize(std::max(cells.size(), index + 1));
        const std::string_view kind = cell->attribute("t");
        if (kind == "inlineStr") {
            cells[index] = text_in(cell->content);
        } else if (const auto value = take(cell->content, "v")) {
            const std::size_t string = kind == "s" ? whole_number(value->content, npos) : npos;
            cells[index] = string < shared.size() ? shared[string] : unescaped(value->content);
        }
    }
    return cells;
}

/// The entries of the worksheets, in the order of their tabs.
std::vector<std::string> sheets_of(const Archive& archive, const std::string& place) {
    const std::string relations = unpacked(archive, "xl/_rels/workbook.xml.rels", place);
    std::map<std::string_view, std::string_view> targets;
    for (std::string_view xml = relations; const auto relation = take(xml, "Relationship");) {
        targets.emplace(relation->attribute("Id"), relation->attribute("Target"));
    }
    const std::string workbook = unpacked(archive, "xl/workbook.xml", place);
    std::vector<std::string> sheets;
    for (std::string_view xml = workbook; const auto sheet = take(xml, "sheet");) {
        const std::string target(targets[sheet->attribute("r:id")]);
        sheets.push_back(target.starts_with('/') ? target.substr(1) : "xl/" + target);
    }
    return sheets;
}

}  // namespace

bool is_workbook(const std::filesystem::path& path) {
    std::error_code error;
    if (!std::filesystem::is_regular_file(path, error)) return false;
    const Archive archive = open_archive(path);
    return archive && zip_name_locate(archive.get(), "xl/workbook.xml", 0) >= 0;
}

std::optional<Schedule> schedule_in_workbook(const std::filesystem::path& path) {
    const std::string place = path.string();
    const Archive archive = open_archive(path);
    if (!archive) return std::nullopt;
    const std::string strings = unpacked(archive, "xl/sharedStrings.xml", place);
    std::vector<std::string> shared;
    for (std::string_view xml = strings; const auto item = take(xml, "si");) shared.push_back(text_in(item->content));

    for (const std::string& name : sheets_of(archive, place)) {
        const std::string sheet = unpacked(archive, name, place);
        Schedule schedule(place);
        std::size_t number = 0;
        for (std::string_view xml = sheet; const auto line = take(xml, "row");) {
            number = whole_number(line->attribute("r"), number + 1);
            if (!schedule.has_header() && number > most_title_rows) break;
            schedule.add(number, cells_in(line->content, shared));
        }
        if (schedule.has_header()) return schedule;
    }
    return std::nullopt;
}

}  // namespace slatwright::survey
