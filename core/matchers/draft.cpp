#include "core/matchers/draft.hpp"

#include <algorithm>

namespace slatwright::matchers {

using namespace codes;

Draft::Draft(const Canvas& canvas, const BlockCodes& blocks)
    : canvas_(canvas), blocks_(blocks), slack_(canvas), types_(canvas.size(), unchosen) {
    const auto narrowest = canvas.target.narrowest();
    for (const auto& symbol : canvas.target.symbols()) excess_.push_back(symbol.width - narrowest);
    for (const auto& facade : canvas.facades) widths_.push_back(narrowest * static_cast<Micrometres>(facade.weight));
}

bool Draft::write(const FacadeSlats& facade, const PrefixCode& words, std::string_view bits) {
    auto [slat, bit] = place_;
    if (!words.has_words() && bit < bits.size()) {
        place_.slat = std::max(slat, facade.end);
        return true;
    }
    const auto block_length = static_cast<std::size_t>(blocks_.block_length());
    bool within = true;
    while (within && slat < facade.end && slat + block_length <= types_.size() && bit < bits.size()) {
        auto node = PrefixCode::root;
        for (; !PrefixCode::is_leaf(node); ++bit) node = words.next(node, bit < bits.size() && bits[bit] == '1');
        const auto* block = blocks_.types_of(PrefixCode::symbol_at(node));
        for (std::size_t at = 0; at < block_length; ++at, ++slat) {
            const auto excess = excess_[types_[slat] = block[at]];
            widths_[canvas_.facade_of[slat]] += excess * canvas_.weight(slat);
            within = slack_.widen(slat, excess) && within;
        }
    }
    work_ += slat - place_.slat;
    place_ = {slat, bit};
    return within;
}

void Draft::rewind(Place place) {
    for (std::size_t slat = place.slat; slat < place_.slat; ++slat) {
        if (types_[slat] == unchosen) continue;
        const auto excess = excess_[std::exchange(types_[slat], unchosen)];
        widths_[canvas_.facade_of[slat]] -= excess * canvas_.weight(slat);
        slack_.widen(slat, -excess);
    }
    place_ = place;
}

}  // namespace slatwright::matchers
