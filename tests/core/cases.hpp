#pragma once

// The buildings, slats and texts that the tests of the coder share.

#include <algorithm>
#include <string>
#include <vector>

#include "catch.hpp"
#include "slatwright/base.hpp"
#include "slatwright/message.hpp"

namespace slatwright::cases {

inline const std::vector<SlatSymbol> paper_slats{{'l', 180'000}, {'r', 180'000}, {'m', 310'000}};

/// Of a pitch of 0.625 m, in picometres.
constexpr std::int64_t percent(double share) { return static_cast<std::int64_t>(share * 100 + 0.25) * 62'500'000; }

inline const std::string shannon =
    "shannon the fundamental problem of communication is that of reproducing at one point either exactly or "
    "approximately a message selected at another point";

inline const std::string english =
    "A wall that faces south takes more heat in July than its rooms can lose by night. Builders have always known "
    "this, and hung shutters, vines or reeds before their windows; we only gave the job to 4,264 quiet blades. ";
inline const std::string german =
    "Über dem Eingang hängen schmale Lamellen, die im Frühjahr das Licht hereinlassen und es im August draußen "
    "halten. Wer Geduld und zwei Tabellen mitbringt, liest daraus, wofür dieses Gebäude gebaut wurde. ";
inline const std::string chinese =
    "夏天 的 阳光 照 在 南面 的 墙 上， 房间 里 很 热。 建筑师 在 窗户 前面 装 了 许多 叶片， 它们 不但 遮挡 阳光， "
    "而且 "
    "写 着 一 段 文字。 只要 有 耐心， 每个 路过 的 人 都 可以 从 左 到 右 把 它 读 出来。 ";

/// The words of `source` in a random order, without spaces if it is Chinese.
inline std::u32string prose(const std::string& source, std::size_t characters, std::uint64_t seed) {
    std::vector<std::u32string> words(1);
    for (const char32_t point : code_points(source)) {
        if (point != U' ' || source != chinese) words.back() += point;
        if (point == U' ') words.emplace_back();
    }
    Random random(seed);
    std::u32string text;
    while (text.size() < characters) text += words[random.below(words.size())];
    return text.substr(0, characters);
}

/// Facades of one size under one limit; by default the ICT Cubes.
struct Site {
    explicit Site(std::size_t facades = 8, std::size_t rows = 13, std::size_t columns = 41, Per per = Per::facade)
        : limits{{per, 6, 2}, std::vector(facades, WidthLimit{percent(33), percent(32)})} {
        while (blank.size() < facades)
            blank.push_back({"F" + std::to_string(blank.size() + 1), std::vector(rows, std::string(columns, '?'))});
    }

    [[nodiscard]] Encoding write(const std::string& text) const {
        return encode(Message{text, "message.txt"}, blank, symbols, limits, options);
    }

    [[nodiscard]] Encoding fill() const { return encode(std::nullopt, blank, symbols, limits, options); }

    [[nodiscard]] Site with(Matcher matcher) const {
        Site site = *this;
        site.options.matcher = matcher;
        return site;
    }

    [[nodiscard]] Micrometres width_of(const std::string& slats) const {
        Micrometres sum = 0;
        for (const auto& type : symbols) sum += type.width * std::ranges::count(slats, type.symbol);
        return sum;
    }

    Sequence blank;
    std::vector<SlatSymbol> symbols = paper_slats;
    Limits limits;
    CodeOptions options;
};

inline std::string slats_of(const Sequence& sequence) {
    std::string slats;
    for (const auto& facade : sequence) {
        for (const auto& row : facade.rows) slats += row;
    }
    std::erase(slats, empty_cell);
    return slats;
}

/// Whether the slats keep the limit of every zone and window.
inline bool keeps_limits(const Sequence& sequence, const Site& site) {
    const std::string slats = slats_of(sequence);
    std::vector<SumLimit> sums = site.limits.windows;
    for (const Zone& zone : zones_of(sequence, site.limits)) {
        SumLimit& sum = sums.emplace_back(SumLimit{zone.slats, {}, zone.max_width});
        for (const auto slat : zone.slats)
            sum.weights.push_back(site.limits.slats.empty() ? 1 : site.limits.slats[slat].weight);
    }
    return std::ranges::all_of(sums, [&](const SumLimit& sum) {
        Micrometres width = 0;
        for (std::size_t at = 0; at < sum.slats.size(); ++at)
            width += sum.weights[at] * site.width_of(slats.substr(sum.slats[at], 1));
        return width <= sum.max_width;
    });
}

/// What a job that must be refused says.
template <typename Job>
std::string refusal_of(Job job) {
    try {
        job();
    } catch (const InputError& error) {
        return error.what();
    }
    return "not refused";
}

}  // namespace slatwright::cases
