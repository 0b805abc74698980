#include "slatwright/drawings.hpp"

namespace slatwright {

Quantity& Quantity::operator+=(const Quantity& more) {
    count += more.count;
    length += more.length;
    volume += more.volume;
    if (mass && more.mass) {
        *mass += *more.mass;
    } else {
        mass.reset();
    }
    return *this;
}

Quantity quantity_of(const SlatType& type, double length, std::size_t count) {
    Quantity quantity{count, length * static_cast<double>(count)};
    quantity.volume = quantity.length * section_area(type);
    quantity.mass = type.density ? std::optional(quantity.volume * *type.density) : std::nullopt;
    return quantity;
}

std::vector<Quantity> quantities_of(const Screen& screen, const Facade& facade) {
    std::vector<std::map<double, std::size_t>> counts(screen.types.size());  // By length.
    for (const Slat& slat : slats_of(screen, facade)) ++counts[slat.type][slat_length(screen, slat)];
    std::vector<Quantity> quantities;
    for (const SlatType& type : screen.types) {
        const auto& lengths = counts[quantities.size()];
        quantities.push_back(quantity_of(type, 0, 0));
        for (const auto& [length, count] : lengths) quantities.back() += quantity_of(type, length, count);
    }
    return quantities;
}

std::vector<Quantity> quantities_of(const Screen& screen) {
    std::vector<Quantity> quantities(screen.types.size());
    for (const Facade& facade : screen.facades) {
        const auto more = quantities_of(screen, facade);
        for (std::size_t type = 0; type < more.size(); ++type) quantities[type] += more[type];
    }
    return quantities;
}

Quantity total_of(const std::vector<Quantity>& quantities) {
    Quantity total;
    for (const Quantity& quantity : quantities) total += quantity;
    return total;
}

}  // namespace slatwright
