#include "core/base/wording.hpp"

#include <cmath>

#include "slatwright/base.hpp"

namespace slatwright {

std::string_view version() { return SLATWRIGHT_VERSION; }

std::string grouped(std::int64_t number) {
    auto digits = std::to_string(number);
    const std::size_t sign = number < 0 ? 1 : 0;
    for (std::size_t end = digits.size(); end > sign + 3; end -= 3) digits.insert(end - 3, 1, ',');
    return digits;
}

std::string grouped_whole(double value) { return grouped(std::llround(value)); }

std::string counted(std::size_t count, std::string_view noun) {
    return grouped(static_cast<std::int64_t>(count)) + " " + std::string(noun) + (count == 1 ? "" : "s");
}

std::string wording::first_few(const std::vector<std::string>& items, std::size_t most) {
    std::string text;
    for (std::size_t i = 0; i < items.size() && i < most; ++i) text += (i > 0 ? ", " : "") + items[i];
    return items.size() > most ? text + ", ..." : text;
}

}  // namespace slatwright
