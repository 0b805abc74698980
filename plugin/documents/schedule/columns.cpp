#include "plugin/documents/schedule/columns.hpp"

#include <cmath>

#include "plugin/documents/drawing/outer_edge.hpp"
#include "slatwright/base.hpp"
#include "slatwright/screen.hpp"

namespace slatwright::schedule {

using namespace drawing;

void for_each_schedule_line(const Screen& screen, const std::function<void(std::span<const ScheduleValue>)>& take) {
    std::vector<double> widths;
    std::vector<std::string_view> edges;
    for (const SlatType& type : screen.types) {
        widths.push_back(width(type));
        edges.push_back(name_of(outer_edge(type)));
    }
    for (const Slat& slat : screen.slats) {
        const Facade& facade = screen.facades[slat.facade];
        const SlatType& type = screen.types[slat.type];
        const std::string id = guid(screen.identity, slat);
        const double along = cell_of(facade, slat.row, slat.column).low.x + facade.grid.pitch / 2;
        const std::array<ScheduleValue, schedule_columns.size()> line{
            slat.tag,
            facade.name,
            static_cast<double>(facade.row_number(slat.row)),
            static_cast<double>(facade.column_number(slat.column)),
            type.name,
            rounded(slat.position.x),
            rounded(slat.position.y),
            rounded(slat.position.z),
            rounded(slat.rotation),
            id,
            std::string_view(&type.symbol, 1),
            rounded(along),
            rounded(slat_length(screen, slat)),
            widths[slat.type],
            rounded(type.angle),
            edges[slat.type],
        };
        take(line);
    }
}

}  // namespace slatwright::schedule
