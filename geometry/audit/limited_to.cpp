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

void keep_supports(Supports& supports, const std::vector<bool>& kept) {
    std::erase_if(supports.brackets,
                  [&](const Bracket& bracket) { return !kept[supports.rails[bracket.rail].facade]; });
    keep_by_facade(supports.rails, kept);
    std::size_t next = 0;
    for (std::size_t i = 0; i < supports.rails.size(); ++i) {
        Rail& rail = supports.rails[i];
        for (rail.first_bracket = next; next < rail.first_bracket + rail.bracket_count; ++next)
            supports.brackets[next].rail = i;
    }
    supports.mitres.clear();
    supports.panels.clear();
}

double filled_area(const Facade& facade, const FacadeSequence& cells) {
    double area = 0;
    for (int row = 1; row <= facade.rows; ++row) {
        for (int column = 1; column <= facade.columns; ++column) {
            if (cells.rows[facade.rows - row][column - 1] != empty_cell)
                area += facade.grid.pitch * size_of(room_of(facade, row, column)).y;
        }
    }
    return area;
}

void sum_up(Coverage& coverage, const Screen& screen, const Sequence& cells) {
    Coverage sum{.counts = std::vector<std::size_t>(coverage.counts.size())};
    double filled = 0;
    for (std::size_t i = 0; i < cells.size(); ++i) {
        const FacadeCoverage& facade = coverage.facades[i];
        const double area = filled_area(screen.facades[i], cells[i]);
        filled += area;
        sum.coverage += area * facade.coverage;
        sum.slats += facade.slats;
        sum.passed = sum.passed && facade.passed;
        sum.reaches_min = sum.reaches_min && facade.reaches_min;
        std::ranges::transform(sum.counts, facade.counts, sum.counts.begin(), std::plus{});
    }
    sum.coverage /= std::max(filled, 1e-9);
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

/// What is listed by tag or by its facade's name.
void drop_sightings(Audit& audit, const std::vector<std::string>& facades) {
    const auto is_dropped = [&](const std::string& name) { return std::ranges::count(facades, name) > 0; };
    const auto has_dropped_tag = [&](const std::string& tag) {
        return is_dropped(tag.substr(0, tag.rfind('.', tag.rfind('.') - 1)));
    };
    std::erase_if(audit.unseen, has_dropped_tag);
    std::erase_if(audit.offsets, [&](const SlatOffset& offset) { return has_dropped_tag(offset.tag); });
    std::erase_if(audit.photographs, [&](const MarkedPhotograph& one) { return is_dropped(one.facade); });
    std::erase_if(audit.standpoints, [&](const Standpoint& one) { return is_dropped(one.facade); });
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
    drop_sightings(audit, others);
    keep_by_place(audit.screen.facades, facades);
    keep_by_place(audit.sequence, facades);
    keep_by_place(audit.coverage.facades, facades);
    keep_by_facade(audit.screen.slats, facades);
    keep_by_facade(audit.findings, facades);
    keep_by_facade(audit.coverage.zones, facades);
    if (audit.screen.supports) keep_supports(*audit.screen.supports, facades);
    index_slats(audit.screen);
    sum_up(audit.coverage, audit.screen, audit.sequence);
    return audit;
}

}  // namespace slatwright
