#include <fmt/format.h>

#include <algorithm>

#include "slatwright/base.hpp"
#include "slatwright/reports.hpp"

namespace slatwright {
namespace {

using Rows = std::vector<std::vector<std::string>>;

constexpr std::size_t line_width = 100;

std::string symbol_table(const CodeStudy& study) {
    Rows rows{{"symbol", "width", "target", "optimum", "code"}};
    for (std::size_t type = 0; type < study.symbols.size(); ++type) {
        rows.push_back({{study.symbols[type]},
                        fmt::format("{}", study.widths[type]),
                        fmt::format("{:.4f}", study.target[type]),
                        fmt::format("{:.4f}", study.optimum.point.shares[type]),
                        fmt::format("{:.4f}", study.code.point.shares[type])});
    }
    return text_table(rows, "lrrrr");
}

/// Blocks that differ only in their last symbol share a line, where it is wide enough.
std::string word_table(const CodeStudy& study) {
    std::size_t longest = 1;
    for (const auto& word : study.codewords) longest = std::max(longest, word.bits.size());
    const std::size_t room = std::max<std::size_t>(line_width / (study.code.block_length + longest + 4), 1);
    const std::size_t columns = room < study.symbols.size() ? room : room - room % study.symbols.size();
    std::string text;
    for (std::size_t at = 0; at < study.codewords.size(); ++at) {
        const auto& [block, bits] = study.codewords[at];
        const bool ends_line = (at + 1) % columns == 0 || at + 1 == study.codewords.size();
        text += block + ' ' + (bits.empty() ? "(no bits)" : bits);
        text += ends_line ? "\n" : std::string(longest + 3 - bits.size(), ' ');
    }
    return text;
}

std::string figure_table(const CodeStudy& study) {
    const auto row = [&](std::string name, const CodeFigures& figures, std::string remark) {
        return std::vector{
            std::move(name),
            fmt::format("{:#.8g}", figures.point.width),
            fmt::format("{:.6f}", figures.point.divergence),
            fmt::format("{:.6f}", std::max(figures.point.divergence - study.optimum.point.divergence, 0.0)),
            fmt::format("{:.4f}", figures.point.rate),
            fmt::format("{:#.7g}", figures.lambda),
            std::move(remark)};
    };
    const auto codes = study.sweep.empty() ? std::vector{study.code} : study.sweep;
    // Lengths that only repeat a shorter code differ from it by rounding.
    const double least =
        std::ranges::min(codes, {}, [](const auto& code) { return code.point.divergence; }).point.divergence;
    const auto best =
        std::ranges::find_if(codes, [&](const auto& code) { return code.point.divergence < least + 1e-9; });
    Rows rows{{"", "mean width", "divergence", "over optimum", "bits a slat", "lambda"}};
    for (const auto& code : codes) {
        rows.push_back(row(fmt::format("blocks of {}", code.block_length), code,
                           codes.size() > 1 && &code == &*best ? "best" : ""));
    }
    rows.push_back(row("optimum", study.optimum, ""));
    return text_table(rows, "lrrrrrl");
}

std::string figure_members(const CodeFigures& figures, std::string_view separator) {
    return fmt::format(
        R"("block_length": {1},{0}"width": {2},{0}"divergence": {3},{0}"lambda": {4},{0}"rate": {5},{0}"shares": [{6}])",
        separator, figures.block_length, figures.point.width, figures.point.divergence, figures.lambda,
        figures.point.rate, fmt::join(figures.point.shares, ", "));
}

}  // namespace

std::string code_summary(const CodeStudy& study) {
    return fmt::format("ccGhc code for blocks of {} and a mean width of at most {}: {} codeword{}\n\n{}\n{}\n{}",
                       study.code.block_length, study.limit, grouped(std::ssize(study.codewords)),
                       study.codewords.size() == 1 ? "" : "s", word_table(study), symbol_table(study),
                       figure_table(study));
}

std::string code_json(const CodeStudy& study) {
    const auto list = [](const std::vector<double>& numbers) { return fmt::format("[{}]", fmt::join(numbers, ", ")); };
    std::string json = fmt::format("{{\n  {}\n}}\n", figure_members(study.code, "\n  "));
    add_member(json, "symbols", json_string(study.symbols));
    add_member(json, "widths", list(study.widths));
    add_member(json, "target", list(study.target));
    add_member(json, "limit", fmt::format("{}", study.limit));
    add_member(json, "optimum", list(study.optimum.point.shares));
    add_member(json, "optimum_width", fmt::format("{}", study.optimum.point.width));
    add_member(json, "optimum_divergence", fmt::format("{}", study.optimum.point.divergence));
    add_member(json, "optimum_lambda", fmt::format("{}", study.optimum.lambda));
    std::vector<std::string> items;
    items.reserve(study.codewords.size());
    for (const auto& [block, bits] : study.codewords) items.push_back(fmt::format(R"("{}": "{}")", block, bits));
    add_member(json, "codewords", fmt::format("{{{}}}", fmt::join(items, ", ")));
    if (study.sweep.empty()) return json;
    items.clear();
    for (const auto& code : study.sweep) items.push_back('{' + figure_members(code, " ") + '}');
    add_member(json, "sweep", fmt::format("[{}]", fmt::join(items, ", ")));
    return json;
}

}  // namespace slatwright
