#include "plugin/project/weather/weather_file.hpp"

#include <fmt/format.h>

#include "plugin/system/zip_archive.hpp"
#include "slatwright/project.hpp"

namespace slatwright::weather_file {
namespace {

const os::ZipEntry& weather_in(const os::ZipArchive& archive, const std::string& place) {
    std::vector<const os::ZipEntry*> found;
    for (const os::ZipEntry& entry : archive.entries()) {
        // macOS adds a "._" file beside each one that it zips.
        const bool is_shadow = entry.name.substr(entry.name.rfind('/') + 1).starts_with("._");
        if (caseless(entry.name).ends_with(".epw") && !is_shadow) found.push_back(&entry);
    }
    if (found.size() != 1) {
        throw InputError(fmt::format("{} is a zip archive with {}. Unpack it, and name the one to use.", place,
                                     counted(found.size(), ".epw file")));
    }
    return *found.front();
}

}  // namespace

Weather read_weather(const std::filesystem::path& path) {
    Warnings of_encoding;  // A guessed encoding can only misspell the station's name.
    const std::string place = path.string();
    std::error_code unknown;
    if (std::filesystem::is_regular_file(path, unknown)) {
        if (const os::ZipArchive archive(path); !archive.entries().empty()) {
            const os::ZipEntry& entry = weather_in(archive, place);
            std::string bytes;
            if (entry.size > max_weather_bytes ||
                !archive.unpack(entry, [&](std::string_view block) { bytes += block; })) {
                throw InputError(
                    fmt::format("{} in {} is damaged, locked or past the limit of {} MB. Download it again.",
                                entry.name, place, max_weather_bytes >> 20U));
            }
            const std::string inner = place + '/' + utf8(code_points(entry.name));
            return parse_epw(decode_text(bytes, inner, of_encoding, UnknownEncoding::lose_letters), inner);
        }
        if (caseless(place).ends_with(".zip")) throw InputError(place + " is cut short or empty. Download it again.");
    }
    return parse_epw(read_text(path, "a weather file", max_weather_bytes, of_encoding, UnknownEncoding::lose_letters),
                     place);
}

}  // namespace slatwright::weather_file
