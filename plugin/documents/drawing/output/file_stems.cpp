#include <fmt/format.h>

#include <map>
#include <set>

#include "core/text/typography.hpp"
#include "slatwright/base.hpp"
#include "slatwright/drawings.hpp"

namespace slatwright {
namespace {

/// At four bytes each, these stay well under the 255 bytes of a file name.
constexpr std::size_t longest_stem = 48;

/// Windows takes these for devices, with any extension.
bool is_device(const std::string& stem) {
    const std::string name = unicode::as_file_systems_see(stem.substr(0, stem.find('.')));
    const bool numbered = name.size() == 4 && name[3] >= '0' && name[3] <= '9';
    return name == "con" || name == "prn" || name == "aux" || name == "nul" ||
           (numbered && (name.starts_with("com") || name.starts_with("lpt")));
}

std::string safe(std::string_view name) {
    std::u32string points = code_points(name).substr(0, longest_stem);
    for (std::size_t i = 0; i < points.size(); ++i) {
        char32_t& point = points[i];
        const bool inside = i > 0 && i + 1 < points.size();
        const bool joins = point == U'-' || point == U' ' || (point == U'.' && i > 0 && points[i - 1] != U'.');
        if (!unicode::is_letter_or_digit(point) && !unicode::is_mark(point) && !(inside && joins)) point = U'_';
    }
    const std::string stem = utf8(points);
    return stem.empty() || is_device(stem) ? "_" + stem : stem;
}

}  // namespace

std::vector<std::string> file_stems_of(const std::vector<Facade>& facades) {
    std::vector<std::string> stems(facades.size());
    std::set<std::string> taken;
    // Names that are safe as they stand have the first claim to them.
    for (std::size_t i = 0; i < facades.size(); ++i) {
        const std::string& name = facades[i].name;
        if (safe(name) == name && taken.insert(unicode::as_file_systems_see(name)).second) stems[i] = name;
    }
    std::map<std::string, int> tries;
    for (std::size_t i = 0; i < facades.size(); ++i) {
        const std::string stem = safe(facades[i].name);
        while (stems[i].empty()) {
            const int number = ++tries[unicode::as_file_systems_see(stem)];
            const std::string candidate = number == 1 ? stem : fmt::format("{}-{}", stem, number);
            if (taken.insert(unicode::as_file_systems_see(candidate)).second) stems[i] = candidate;
        }
    }
    return stems;
}

}  // namespace slatwright
