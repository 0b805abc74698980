#include "audit/tally.hpp"

#include <algorithm>
#include <numeric>

namespace slatwright {

TallyBySymbol::TallyBySymbol(const Audit& audit)
    : screen{.zoning = audit.screen.zoning, .types = audit.screen.types}, coverage(audit.coverage) {
    const auto known = std::ranges::find(screen.types, unknown_slat, &SlatType::symbol) - screen.types.begin();
    if (known == std::ssize(screen.types)) return;
    const auto merge = [&](std::vector<std::size_t>& counts) {
        counts[known] = std::reduce(counts.begin() + known, counts.end());
        counts.resize(known + 1);
    };
    screen.types.resize(known + 1);
    merge(coverage.counts);
    for (FacadeCoverage& facade : coverage.facades) merge(facade.counts);
}

}  // namespace slatwright
