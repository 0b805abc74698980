#include "geometry/coverage/hidden.hpp"

#include <algorithm>

namespace slatwright::covering {

Interval heights_hidden(const Screen& screen, const Slat& slat) {
    const Facade& facade = screen.facades[slat.facade];
    const double plate = screen.supports ? screen.supports->system.end_plate : 0;
    const double foot = room_of(facade, slat.row, slat.column).low.y + facade.grid.foot;
    return {foot - plate, foot + slat_length(screen, slat) + plate};
}

std::vector<std::vector<std::vector<Box>>> support_faces(const Screen& screen) {
    std::vector<std::vector<std::vector<Box>>> faces;
    faces.reserve(screen.facades.size());
    for (const Facade& facade : screen.facades) faces.emplace_back(facade.rows);
    if (!screen.supports) return faces;
    const auto add = [&](std::size_t index, const Box& face) {
        const Facade& facade = screen.facades[index];
        for (int row = row_at(facade, face.low.y + 1e-7); row <= row_at(facade, face.high.y - 1e-7); ++row)
            faces[index][row - 1].push_back(face);
    };
    for (const Rail& rail : screen.supports->rails) add(rail.facade, rail.face);
    for (const Bracket& bracket : screen.supports->brackets) {
        if (bracket.is_under) add(screen.supports->rails[bracket.rail].facade, bracket.face);
    }
    return faces;
}

double screened_area(const Screen& screen, const Facade& facade) {
    double height = 0;
    for (const Slat& slat : slats_of(screen, facade)) height += size_of(room_of(facade, slat.row, slat.column)).y;
    return height * facade.grid.pitch;
}

const SlatType& narrowest_of(const std::vector<SlatType>& types) {
    return *std::ranges::min_element(types, {},
                                     [](const SlatType& type) { return type.weight > 0 ? width(type) : 1e9; });
}

double overlap_area(const Box& a, const Box& b) {
    return std::max(0., std::min(a.high.x, b.high.x) - std::max(a.low.x, b.low.x)) *
           std::max(0., std::min(a.high.y, b.high.y) - std::max(a.low.y, b.low.y));
}

std::pair<int, int> columns_under(const Facade& facade, const Box& box) {
    const auto cells = [&](double x) {
        return std::clamp<double>((x - facade.margin) / facade.grid.pitch, 0, facade.columns);
    };
    return {static_cast<int>(cells(box.low.x)) + 1, static_cast<int>(std::ceil(cells(box.high.x)))};
}

}  // namespace slatwright::covering
