#include <nlohmann/json.hpp>

#include "slatwright/reports.hpp"

namespace slatwright {
namespace {

std::string dumped(const nlohmann::json& json) {
    return json.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

}  // namespace

std::string json_string(std::string_view text) { return dumped(text); }

std::string json_strings(const std::vector<std::string>& texts) { return dumped(texts); }

void add_member(std::string& object, std::string_view name, std::string_view value) {
    constexpr std::string_view space = " \n";
    object.erase(object.find_last_not_of(space, object.rfind('}') - 1) + 1);
    object.append(object.back() == '{' ? "\n  " : ",\n  ").append(json_string(name)).append(": ");
    object.append(value.substr(0, value.find_last_not_of(space) + 1)).append("\n}\n");
}

}  // namespace slatwright
