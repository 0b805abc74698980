#include "plugin/project/project_file/robust_code.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <fstream>
#include <sstream>

#include "plugin/project/picture_file.hpp"
#include "plugin/project/project_file/quantities.hpp"

namespace slatwright::project_file {
namespace {

void require_robust(const Value& value, Matcher matcher) {
    if (matcher == Matcher::robust) return;
    value.refuse(fmt::format("but matcher \"{}\" does not use that. Set matcher = \"robust\" in [code], or remove it.",
                             name_of(matcher)));
}

Compression read_compression(const Value& value, Matcher matcher) {
    const auto compression = static_cast<Compression>(read_choice(value, {"huffman", "model"}));
    if (matcher == Matcher::paper && compression == Compression::model)
        value.refuse("but matcher \"paper\" has the paper's own table of letters. Remove it, or change the matcher.");
    if (matcher == Matcher::robust && compression == Compression::huffman)
        value.refuse("but matcher \"robust\" is read without a key, and so without a table of letters. Remove it.");
    return compression;
}

Picture read_picture(const std::filesystem::path& path) {
    check_input(path, "a picture", picture_file::picture_bytes);
    std::ostringstream bytes;
    bytes << std::ifstream(path, std::ios::binary).rdbuf();
    Picture picture = picture_file::parse_picture(bytes.view(), path.string());
    if (const auto [least, most] = std::ranges::minmax(picture.darkness); least == most) {
        throw InputError(
            fmt::format("{} is of one shade all over, so it cannot guide a pattern. Use a picture with "
                        "dark and light parts.",
                        path.string()));
    }
    return picture;
}

/// A file with several facades, such as a `sequence.txt`, serves each by its name.
std::vector<std::string> read_pins(const std::filesystem::path& path, const std::string& facade, Project& project) {
    const std::string text = read_text(path, "a file of pins", size_limits::project_bytes, project.warnings);
    Sequence pins = parse_sequence(text, alphabet_of(project.plan.types), path.string());
    std::erase_if(pins, [](const FacadeSequence& one) { return one.rows.empty(); });
    const auto own = pins.size() == 1 ? pins.begin() : std::ranges::find(pins, facade, &FacadeSequence::name);
    if (own != pins.end()) return own->rows;
    throw InputError(fmt::format("{0} has the pins of {1}, but none for {2}. Put \"# {2}\" above its rows.",
                                 path.string(), counted(pins.size(), "facade"), facade));
}

void read_guide(const Value& table, const std::string& facade, const std::filesystem::path& folder, Project& project) {
    FacadeGuide guide{facade};
    if (const auto value = table.find("picture")) {
        require_robust(*value, project.code.matcher);
        guide.picture = read_picture(read_existing_file(*value, folder));
    }
    if (const auto value = table.find("pins")) {
        require_robust(*value, project.code.matcher);
        const auto path = read_existing_file(*value, folder);
        guide.pins = read_pins(path, facade, project);
        guide.pins_place = path.string();
    }
    if (guide.picture || !guide.pins.empty()) project.guides.push_back(std::move(guide));
}

}  // namespace

void read_robust_code(const Value& top, const std::filesystem::path& folder, Project& project) {
    const auto code = top.find("code");
    if (const auto value = code ? code->find("level") : std::nullopt) {
        require_robust(*value, project.code.matcher);
        project.code.level = static_cast<Strength>(read_choice(*value, {"L", "M", "Q", "H"}));
    }
    if (const auto value = code ? code->find("compression") : std::nullopt)
        project.code.compression = read_compression(*value, project.code.matcher);

    // The plan has the buildings' tables first, and the single facades last.
    auto building = project.plan.buildings.begin();
    for (const Value& table : top.tables("building")) {
        for (const Value& side : table.tables("facade")) {
            const auto name = side.find("name");
            read_guide(side,
                       name ? read_name(*name)
                            : building->name + std::to_string(read_whole(*side.find("side"), 1, size_limits::slats)),
                       folder, project);
        }
        ++building;
    }
    const auto tables = top.tables("facade");
    auto facade = project.plan.facades.end() - std::ssize(tables);
    for (const Value& table : tables) read_guide(table, facade++->name, folder, project);
}

}  // namespace slatwright::project_file
