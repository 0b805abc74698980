#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <span>

#include "geometry/audit/findings.hpp"
#include "slatwright/base.hpp"

namespace slatwright {
namespace {

struct Sharer {
    const Deviation* deviation = nullptr;
    std::size_t finding = 0;
};

std::string amount_of(const Deviation& deviation) {
    return deviation.is_angle ? fmt::format("{:.1f}°", deviation.amount) : auditing::millimetres(deviation.amount);
}

/// `sharers` are in the order of their amounts.
std::string sentence_on(std::span<Sharer> sharers, const std::vector<Finding>& findings) {
    constexpr std::size_t most_tags = 7;
    const std::string least = amount_of(*sharers.front().deviation);
    const std::string most = amount_of(*sharers.back().deviation);
    std::string words = sharers.front().deviation->words;
    if (const std::size_t at = words.find("{}"); at != std::string::npos)
        words.replace(at, 2, least == most ? least : least + " to " + most);
    std::ranges::sort(sharers, {}, &Sharer::finding);
    std::vector<std::string_view> tags;
    for (const Sharer& one : sharers.first(std::min(sharers.size(), most_tags)))
        tags.emplace_back(findings[one.finding].tag);
    return fmt::format("{} {} {} ({}{}).", grouped(std::ssize(sharers)), words == "are extra" ? "bodies" : "slats",
                       words, fmt::join(tags, ", "), sharers.size() > most_tags ? ", ..." : "");
}

}  // namespace

SharedDeviations shared_deviations(const std::vector<Finding>& findings) {
    // Where nothing is measured, the findings' own lines say more, until they are too many to read.
    constexpr std::ptrdiff_t many_measured = 5;
    constexpr std::ptrdiff_t many = 21;
    std::map<std::string_view, std::vector<Sharer>> by_words;
    for (std::size_t i = 0; i < findings.size(); ++i) {
        for (const Deviation& deviation : findings[i].deviations) by_words[deviation.words].push_back({&deviation, i});
    }
    const auto amount = [](const Sharer& one) { return one.deviation->amount; };
    SharedDeviations shared;
    std::vector<std::size_t> told(findings.size());
    for (auto& [words, sharers] : by_words) {
        std::ranges::stable_sort(sharers, {}, amount);
        for (auto first = sharers.begin(), end = first; first != sharers.end(); first = end) {
            end = std::ranges::upper_bound(first, sharers.end(), 1.5 * amount(*first), {}, amount);
            if (end - first < (amount(*first) > 0 || words.starts_with("have") ? many_measured : many)) continue;
            shared.sentences.push_back(sentence_on({first, end}, findings));
            for (const Sharer& one : std::span(first, end)) ++told[one.finding];
        }
    }
    for (std::size_t i = 0; i < findings.size(); ++i) {
        if (told[i] == 0 || told[i] < findings[i].deviations.size()) shared.others.push_back(i);
    }
    return shared;
}

}  // namespace slatwright
