#include "plugin/project/project_file/quantities.hpp"
#include "plugin/project/project_file/sections.hpp"

namespace slatwright::project_file {

void read_language(const Value& top, const std::filesystem::path& /*folder*/, Project& /*project*/) {
    const auto table = top.find("drawings");
    if (const auto value = table ? table->find("language") : std::nullopt)
        static_cast<void>(read_choice(*value, {"en"}));
}

}  // namespace slatwright::project_file
