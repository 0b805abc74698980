#include "geometry/audit/shared_deviations.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <span>

#include "core/base/wording.hpp"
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
auditing::DeviationGroup group_of(std::span<const Sharer> sharers) {
    const std::string least = amount_of(*sharers.front().deviation);
    const std::string most = amount_of(*sharers.back().deviation);
    auditing::DeviationGroup group{sharers.front().deviation->words};
    std::string words = group.words;
    if (const std::size_t at = words.find("{}"); at != std::string::npos)
        words.replace(at, 2, least == most ? least : least + " to " + most);
    group.statement =
        fmt::format("{} {} {}", grouped(std::ssize(sharers)), words == "are extra" ? "bodies" : "slats", words);
    for (const Sharer& one : sharers) group.findings.push_back(one.finding);
    std::ranges::sort(group.findings);
    return group;
}

}  // namespace

std::vector<auditing::DeviationGroup> auditing::deviation_groups(const std::vector<Finding>& findings) {
    // Where nothing is measured, the findings' own lines say more, until they are too many to read.
    constexpr std::ptrdiff_t many_measured = 5;
    constexpr std::ptrdiff_t many = 21;
    std::map<std::string_view, std::vector<Sharer>> by_words;
    for (std::size_t i = 0; i < findings.size(); ++i) {
        for (const Deviation& deviation : findings[i].deviations) by_words[deviation.words].push_back({&deviation, i});
    }
    const auto amount = [](const Sharer& one) { return one.deviation->amount; };
    std::vector<DeviationGroup> groups;
    for (auto& [words, sharers] : by_words) {
        std::ranges::stable_sort(sharers, {}, amount);
        for (auto first = sharers.begin(), end = first; first != sharers.end(); first = end) {
            end = std::ranges::upper_bound(first, sharers.end(), 1.5 * amount(*first), {}, amount);
            if (end - first >= (amount(*first) > 0 || words.starts_with("have") ? many_measured : many))
                groups.push_back(group_of({first, end}));
        }
    }
    return groups;
}

SharedDeviations shared_deviations(const std::vector<Finding>& findings) {
    constexpr std::size_t most_tags = 7;
    SharedDeviations shared;
    std::vector<std::size_t> told(findings.size());
    for (const auditing::DeviationGroup& group : auditing::deviation_groups(findings)) {
        std::vector<std::string> tags;
        for (const std::size_t index : group.findings) {
            tags.push_back(findings[index].tag);
            ++told[index];
        }
        shared.sentences.push_back(fmt::format("{} ({}).", group.statement, wording::first_few(tags, most_tags)));
    }
    for (std::size_t i = 0; i < findings.size(); ++i) {
        if (told[i] == 0 || told[i] < findings[i].deviations.size()) shared.others.push_back(i);
    }
    return shared;
}

}  // namespace slatwright
