#include <fmt/core.h>

#include <algorithm>
#include <limits>

#include "core/codes/fixed_point.hpp"
#include "slatwright/message.hpp"

namespace slatwright {
namespace {

using namespace codes;

constexpr std::size_t no_zone = std::numeric_limits<std::size_t>::max();

Micrometres rounded_down(Wide picometres) {
    constexpr Wide most = std::numeric_limits<Micrometres>::max();
    return static_cast<Micrometres>(std::clamp<Wide>(picometres / picometres_per_micrometre, -most, most));
}

/// One facade's cells cut into rectangles from its lower left corner. Rows and columns count from 0.
class Tiling {
public:
    Tiling(const FacadeSequence& facade, const Zoning& zoning, const WidthLimit& limit)
        : facade_(facade), per_(zoning.per), limit_(limit) {
        for (const auto& row : facade.rows) columns_ = std::max(columns_, row.size());
        tile_columns_ = per_ == Per::bay ? static_cast<std::size_t>(std::max(zoning.bay_columns, 1)) : columns_;
        tile_rows_ = std::max<std::size_t>(facade.rows.size(), 1);
        if (per_ == Per::row) tile_rows_ = 1;
        if (per_ == Per::bay) tile_rows_ = static_cast<std::size_t>(std::max(zoning.bay_rows, 1));
        if (per_ != Per::bay) return;
        const auto phase = [](std::int64_t shift, std::size_t size) {
            return (shift % static_cast<std::int64_t>(size) + size) % size;
        };
        row_phase_ = phase(limit.row_shift, tile_rows_);
        column_phase_ = phase(limit.column_shift, tile_columns_);
    }

    [[nodiscard]] std::size_t band_of(std::size_t row) const { return (row + row_phase_) / tile_rows_; }
    [[nodiscard]] std::size_t tile_of(std::size_t column) const { return (column + column_phase_) / tile_columns_; }

    [[nodiscard]] std::string name(std::size_t row, std::size_t column) const {
        const auto row_number = [&](std::size_t index) { return static_cast<std::int64_t>(index) + limit_.row_shift; };
        const auto column_number = [&](std::size_t index) {
            return static_cast<std::int64_t>(index) + limit_.column_shift;
        };
        if (per_ == Per::row) return fmt::format("{} row {:02}", facade_.name, row_number(row + 1));
        if (per_ != Per::bay) return "facade " + facade_.name;
        const std::size_t top = (band_of(row) + 1) * tile_rows_ - row_phase_;
        const std::size_t right = (tile_of(column) + 1) * tile_columns_ - column_phase_;
        return fmt::format(
            "{} rows {:02}-{:02}, columns {:02}-{:02}", facade_.name, row_number(top - std::min(top, tile_rows_) + 1),
            row_number(std::min(top, facade_.rows.size())), column_number(right - std::min(right, tile_columns_) + 1),
            column_number(std::min(right, columns_)));
    }

private:
    const FacadeSequence& facade_;
    Per per_;
    WidthLimit limit_;
    std::size_t row_phase_ = 0;  ///< What the first bay lacks.
    std::size_t column_phase_ = 0;
    std::size_t columns_ = 1;
    std::size_t tile_columns_ = 1;
    std::size_t tile_rows_ = 1;
};

}  // namespace

std::string_view name_of(Per per) {
    switch (per) {
        case Per::project:
            return "project";
        case Per::row:
            return "row";
        case Per::bay:
            return "bay";
        case Per::facade:
            break;
    }
    return "facade";
}

Micrometres total_width(std::int64_t picometres, std::size_t slats) { return rounded_down(Wide{picometres} * slats); }

std::vector<Zone> zones_of(const Sequence& shape, const Limits& limits) {
    std::vector<Zone> zones;
    std::vector<Wide> allowances;
    std::size_t project_zone = no_zone;
    std::uint32_t slat = 0;
    for (std::size_t facade = 0; facade < shape.size(); ++facade) {
        const auto limit = facade < limits.facades.size() ? limits.facades[facade] : WidthLimit{};
        const bool pooled = limits.zoning.per == Per::project && !limit.own;
        const Tiling tiling(shape[facade], limits.zoning, limit);
        std::vector<std::size_t> band;  // The zones of the tiles that the current row crosses.
        std::size_t row = shape[facade].rows.size();
        for (const auto& cells : shape[facade].rows) {
            --row;
            if (tiling.band_of(row) != tiling.band_of(row + 1)) band.clear();
            band.resize(std::max(band.size(), tiling.tile_of(cells.size()) + 1), no_zone);
            for (std::size_t column = 0; column < cells.size(); ++column) {
                if (cells[column] == empty_cell) continue;
                auto& zone = pooled ? project_zone : band[tiling.tile_of(column)];
                if (zone == no_zone) {
                    zone = zones.size();
                    zones.push_back({pooled ? "project" : tiling.name(row, column), facade});
                    allowances.push_back(0);
                }
                allowances[zone] += slat < limits.slats.size() ? limits.slats[slat].max : limit.max;
                zones[zone].slats.push_back(slat++);
            }
        }
    }
    for (std::size_t zone = 0; zone < zones.size(); ++zone) zones[zone].max_width = rounded_down(allowances[zone]);
    return zones;
}

}  // namespace slatwright
