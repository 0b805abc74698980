#include <fmt/format.h>

#include <algorithm>

#include "slatwright/reports.hpp"

namespace slatwright {
namespace {

/// In terminal columns, of which a Chinese letter takes two: what fmt does not have to pad.
std::size_t columns_of(const std::string& text) {
    const std::size_t room = 2 * code_points(text).size();
    return room - (fmt::formatted_size("{:{}}", text, room) - text.size());
}

}  // namespace

std::string text_table(const std::vector<std::vector<std::string>>& rows, std::string_view alignment) {
    std::vector<std::size_t> widths;
    for (const auto& row : rows) {
        widths.resize(std::max(widths.size(), row.size()));
        for (std::size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], columns_of(row[i]));
    }
    std::string text;
    for (const auto& row : rows) {
        std::string line;
        for (std::size_t i = 0; i < row.size(); ++i) {
            const std::string padding(widths[i] - columns_of(row[i]), ' ');
            line += (i < alignment.size() && alignment[i] == 'r' ? padding + row[i] : row[i] + padding) + "  ";
        }
        text += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
    }
    return text;
}

}  // namespace slatwright
