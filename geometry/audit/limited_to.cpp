#include <fmt/format.h>

#include <algorithm>
#include <functional>

#include "slatwright/audit.hpp"

namespace slatwright {
namespace {

template <class Item>
void keep_by_place(std::vector<Item>& items, const std::vector<bool>& kept) {
    std::vector<Item> left;
    for (std::size_t i = 0; i < items.size(); ++i) {
        if (kept[i]) left.push_back(std::move(items[i]));
    }
    items = std::move(left);
}

/// Keeps the items on the kept facades, and numbers those anew.
template <class Item>
void keep_by_facade(std::vector<Item>& items, const std::vector<bool>& kept) {
    std::vector<decltype(Item::facade)> numbers(kept.size());
    for (std::size_t i = 1; i < kept.size(); ++i) numbers[i] = numbers[i - 1] + (kept[i - 1] ? 1 : 0);
    std::erase_if(items, [&](const Item& item) { return !kept[item.facade]; });
    for (Item& item : items) item.facade = numbers[item.facade];
}

/// All cells of a design are equally large.
void sum_up(Coverage& coverage, const Sequence& cells) {
    Coverage sum{.counts = std::vector<std::size_t>(coverage.counts.size())};
    double filled = 0;
    for (std::size_t i = 0; i < cells.size(); ++i) {
        const FacadeCoverage& facade = coverage.facades[i];
        for (const std::string& row : cells[i].rows) {
            const auto count = static_cast<double>(std::ssize(row) - std::ranges::count(row, empty_cell));
            filled += count;
            sum.coverage += count * facade.coverage;
        }
        sum.slats += facade.slats;
        sum.passed = sum.passed && facade.passed;
        sum.reaches_min = sum.reaches_min && facade.reaches_min;
        std::ranges::transform(sum.counts, facade.counts, sum.counts.begin(), std::plus{});
    }
    sum.coverage /= std::max(filled, 1.);
    sum.facades = std::move(coverage.facades);
    sum.zones = std::move(coverage.zones);
    coverage = std::move(sum);
}

/// A limit that several facades keep together says nothing of some of them.
void drop_common_limit(Audit& audit, const std::vector<bool>& kept) {
    const std::vector<Facade>& facades = audit.screen.facades;
    bool is_parted = false;
    for (std::size_t i = 0; i < facades.size(); ++i) is_parted = is_parted || (!kept[i] && !facades[i].own_limit);
    if (audit.screen.zoning.per != Per::project || !is_parted) return;
    std::erase_if(audit.coverage.zones, [&](const ZoneCoverage& zone) { return !facades[zone.facade].own_limit; });
    for (std::size_t i = 0; i < facades.size(); ++i) {
        FacadeCoverage& facade = audit.coverage.facades[i];
        if (!facades[i].own_limit) facade.passed = std::ranges::all_of(facade.windows, &WindowCoverage::passed);
    }
    audit.not_checked.emplace_back("The coverage limit was not checked: it holds for the project as a whole.");
}

}  // namespace

Audit limited_to(Audit audit, const std::vector<bool>& facades) {
    std::vector<std::string> others;
    for (std::size_t i = 0; i < facades.size(); ++i) {
        if (!facades[i]) others.push_back(audit.screen.facades[i].name);
    }
    if (others.empty()) return audit;
    audit.not_checked.push_back(fmt::format("{} {} {} not checked{}.", others.size() > 1 ? "Facades" : "Facade",
                                            fmt::join(others, ", "), others.size() > 1 ? "were" : "was",
                                            audit.reading ? ", nor was the text" : ""));
    audit.reading.reset();
    drop_common_limit(audit, facades);
    std::erase_if(audit.unseen, [&](const std::string& tag) {
        return std::ranges::count(others, tag.substr(0, tag.rfind('.', tag.rfind('.') - 1))) > 0;
    });
    keep_by_place(audit.screen.facades, facades);
    keep_by_place(audit.sequence, facades);
    keep_by_place(audit.coverage.facades, facades);
    keep_by_facade(audit.screen.slats, facades);
    keep_by_facade(audit.findings, facades);
    keep_by_facade(audit.coverage.zones, facades);
    index_slats(audit.screen);
    sum_up(audit.coverage, audit.sequence);
    return audit;
}

}  // namespace slatwright
