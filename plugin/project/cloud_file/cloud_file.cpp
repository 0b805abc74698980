#include "plugin/project/cloud_file/cloud_file.hpp"

#include <fmt/core.h>

#include <fstream>

#include "core/base/machine.hpp"
#include "plugin/project/cloud_file/words.hpp"
#include "plugin/project/first_bytes.hpp"
#include "plugin/project/model_file/model_copy.hpp"
#include "plugin/project/model_file/python.hpp"
#include "plugin/project/survey/schedule.hpp"
#include "slatwright/project.hpp"

namespace slatwright::cloud_file {
namespace {

namespace fs = std::filesystem;

enum class Format { none, las, ply, e57, xyz };

bool names_slats(std::string head) {
    std::erase_if(head, [](char byte) { return byte == 0; });
    std::ranges::replace(head, '\r', '\n');
    head.erase(0, head.find_first_not_of("\xEF\xBB\xBF\xFE\xFF"));
    return survey::schedule_in_text(utf8(code_points(head)), "").has_value();
}

Format format_of(const fs::path& path) {
    const std::string head = input_file::first_bytes(path, 1 << 16);
    if (head.starts_with("LASF") && head.find('\0') != std::string::npos) return Format::las;
    if (head.starts_with("ASTM-E57")) return Format::e57;
    if (head.starts_with("ply") && head.find("end_header") != std::string::npos) return Format::ply;
    const std::string extension = model_file::extension_of(path);
    if (extension == ".las" || extension == ".laz") return Format::las;
    if (extension == ".e57") return Format::e57;
    if (extension == ".ply") return Format::ply;
    std::error_code error;
    const bool is_text = (extension == ".xyz" || extension == ".pts") && !fs::is_other(path, error);
    return is_text && !names_slats(head) ? Format::xyz : Format::none;
}

/// False if this Python cannot run it. See the script for what it sends.
bool run_script(const std::string& python, std::string_view format, const fs::path& path, Collector& points) {
    // -E: PYTHONPATH could put the current folder's modules in place of the packages.
    machine::ChildProcess script({python, "-E", model_file::script_named("clouds/cloud_points.py").string(),
                                  std::string(format), fs::absolute(path).string()},
                                 path);
    bool is_ready = false;
    std::vector<Point3> block;
    for (std::string line; script.read_line(line);) {
        std::string_view rest = line;
        const std::string_view word = next_word(rest);
        is_ready = is_ready || word == "ready";
        if (!is_ready) continue;
        if (word == "done") return true;
        if (word == "refused")
            points.refuse(fmt::format("cannot be read as {}:{}. Export or copy it again", format, rest));
        const std::uint64_t count = number_of<std::uint64_t>(next_word(rest)).value_or(0);
        if (word == "count") points.expect(count);
        if (word != "points") continue;
        block.resize(count);
        if (!script.read(std::as_writable_bytes(std::span(block)))) break;
        for (const Point3 point : block) points.add(point);
    }
    if (is_ready)
        points.refuse(fmt::format("is damaged: the reader of {} crashes on it. Export or copy it again", format));
    return false;
}

void read_by_script(std::string_view format, std::string_view library, std::string_view packages, const fs::path& path,
                    Collector& points) {
    for (const std::string& python : model_file::pythons()) {
        if (run_script(python, format, path, points)) return;
    }
    model_file::ask_to_install(format, library, packages);
}

}  // namespace

bool is_cloud_file(const fs::path& path) { return format_of(path) != Format::none; }

void read_cloud_file(const fs::path& path, Collector& points) {
    check_input(path, "a scan", sizeof(void*) < 8 ? std::size_t{3} << 30 : SIZE_MAX);
    points.place = path.string();
    if (!fs::is_regular_file(path)) points.refuse("is a pipe or a device. Save the scan as a file first");
    if (fs::file_size(path) == 0) points.refuse("is empty. Export or copy the scan again");
    const std::uint64_t before = points.count();
    const Format format = format_of(path);
    std::ifstream in(path, std::ios::binary);
    if (format == Format::las && !parse_las(in, points))
        read_by_script("LAZ", "laspy with lazrs", "laspy lazrs", path, points);
    if (format == Format::e57) read_by_script("E57", "pye57", "pye57", path, points);
    if (format == Format::ply) parse_ply(in, points);
    if (format == Format::xyz) parse_xyz(in, points);
    if (points.count() == before) points.refuse("holds no points. Export the scan again");
    points.end_file();
}

}  // namespace slatwright::cloud_file
