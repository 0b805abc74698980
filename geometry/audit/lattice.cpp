#include "geometry/audit/lattice.hpp"

#include <algorithm>
#include <span>

#include "geometry/shapes/fit_path.hpp"
#include "geometry/shapes/median.hpp"

namespace slatwright::auditing {
namespace {

/// Whole hundredths of a millimetre.
double tidy(double metres) { return std::round(metres * 1e5) / 1e5; }

struct Member {
    const Prism* fin = nullptr;
    std::size_t stack = 0;
};

struct Row {
    double bottom = 0;
    std::vector<Member> members;  ///< From the left.
};

std::vector<Row> rows_of(const Line& line) {
    std::vector<Member> members;
    for (std::size_t stack = 0; stack < line.size(); ++stack) {
        for (const Prism* fin : line[stack].fins) members.push_back({fin, stack});
    }
    std::ranges::stable_sort(members, {}, [](const Member& member) { return member.fin->foot.z; });
    std::vector<Row> rows;
    for (const Member& member : members) {
        if (rows.empty() || member.fin->foot.z > rows.back().members.front().fin->middle().z) rows.emplace_back();
        rows.back().members.push_back(member);
    }
    for (Row& row : rows) {
        row.bottom = median(each(row.members, [](const Member& member) { return member.fin->foot.z; }));
        std::ranges::stable_sort(row.members, {}, &Member::stack);
    }
    return rows;
}

/// The columns of a line: which one each stack is in, and where they lie along the path.
struct Columns {
    double pitch = 0;
    double first = 0;  ///< The middle of the first one.
    std::vector<int> of_stack;
    bool regular = true;
};

std::vector<double> gaps_in(const std::vector<Row>& rows, const std::vector<double>& along) {
    std::vector<double> gaps;
    for (const Row& row : rows) {
        for (std::size_t i = 1; i < row.members.size(); ++i) {
            const double gap = along[row.members[i].stack] - along[row.members[i - 1].stack];
            if (gap > 0) gaps.push_back(gap);
        }
    }
    return gaps;
}

/// Fins that are staggered, grouped or spaced at will get cells of their mean spacing.
Columns irregular_columns(const std::vector<double>& along, std::vector<double> gaps) {
    const double widest = 3 * quantile(gaps, 0.8);
    std::erase_if(gaps, [&](double gap) { return gap > widest; });
    Columns columns{.first = along.front(), .regular = false};
    for (const double gap : gaps) columns.pitch += gap / static_cast<double>(gaps.size());
    for (const double distance : along) {
        columns.of_stack.push_back(
            std::max(1, 1 + static_cast<int>(std::round((distance - along.front()) / columns.pitch))));
    }
    return columns;
}

Columns columns_of(const std::vector<double>& along, const std::vector<Row>& rows) {
    std::vector<double> steps;
    for (std::size_t i = 1; i < along.size(); ++i) steps.push_back(along[i] - along[i - 1]);
    const double usual = std::max(quantile(steps, 0.4), 0.001);
    const auto misfits =
        each(steps, [&](double step) { return std::abs(step / usual - std::max(1., std::round(step / usual))); });
    const std::vector<double> gaps = gaps_in(rows, along);
    if (!gaps.empty() &&
        (quantile(misfits, 0.8) > 0.25 || quantile(gaps, gaps.size() < 12 ? 0.5 : 0.8) > 1.5 * usual)) {
        return irregular_columns(along, gaps);
    }
    Columns columns{.of_stack = {1}};
    for (const double step : steps) {
        columns.of_stack.push_back(columns.of_stack.back() + std::max(1, static_cast<int>(std::round(step / usual))));
    }
    std::vector<double> pitches;
    std::vector<double> firsts;
    for (std::size_t i = 0, j = along.size() / 2; j < along.size(); ++i, ++j) {
        pitches.push_back((along[j] - along[i]) / (columns.of_stack[j] - columns.of_stack[i]));
    }
    columns.pitch = std::max(median(pitches), 0.001);
    firsts.reserve(along.size());
    for (std::size_t i = 0; i < along.size(); ++i)
        firsts.push_back(along[i] - (columns.of_stack[i] - 1) * columns.pitch);
    columns.first = median(firsts);
    return columns;
}

/// The rows from the first on that keep one spacing. Some may be left out in between.
std::span<const Row> band_of(std::span<const Row> rows, double height) {
    if (rows.size() < 2) return rows;
    const double step = rows[1].bottom - rows[0].bottom;
    if (step < 0.98 * height || step > 2.5 * height) return rows.first(1);
    std::size_t count = 2;
    for (; count < rows.size(); ++count) {
        const double steps = (rows[count].bottom - rows[count - 1].bottom) / step;
        if (steps < 0.5 || steps > 8 || std::abs(steps - std::round(steps)) > 0.02) break;
    }
    return rows.first(count);
}

/// The spacing of a band's rows.
double cell_height_of(std::span<const Row> rows, double height) {
    if (rows.size() < 2) return height;
    const double step = rows[1].bottom - rows[0].bottom;
    const double whole = rows.back().bottom - rows[0].bottom;
    return std::max(height, whole / std::round(whole / step));
}

void fill(Lattice& lattice, const Row& row, const Columns& columns, const std::vector<double>& rotations) {
    const Facade& facade = lattice.facade;
    const int number = 1 + static_cast<int>(std::round((row.bottom - facade.base) / facade.grid.cell_height()));
    std::string& cells = lattice.cells[facade.rows - number];
    int before = 0;
    for (const Member& member : row.members) {
        const int column = std::min(columns.of_stack[member.stack], facade.columns);
        const bool bridges = !columns.regular && before > 0 && column - before <= 3;
        for (int filled = bridges ? before : column; filled <= column; ++filled) cells[filled - 1] = unknown_slat;
        lattice.fins.push_back({member.fin, number, column, rotations[member.stack]});
        before = column;
    }
}

}  // namespace

std::vector<Lattice> lattices_of(const Line& line, double offset) {
    const std::vector<Point2> points = points_of(line);
    const Path path = moved_inwards(fit_path(points), offset);
    const std::vector<double> along = distances_along(path, points);
    const auto rotations = each(along, [&](double distance) { return angle_of(station_at(path, distance).tangent); });
    const std::vector<Row> rows = rows_of(line);
    const Columns columns = columns_of(along, rows);

    Facade facade{.columns = std::ranges::max(columns.of_stack)};
    facade.grid.pitch = tidy(columns.pitch);
    facade.grid.offset = tidy(offset);
    const double start = columns.first - facade.grid.pitch / 2;
    facade.path = lengthened(path, start, start + facade.columns * facade.grid.pitch);

    std::vector<Lattice> lattices;
    for (std::span rest(rows); !rest.empty();) {
        const double height = tidy(median(each(rest[0].members, [](const Member& it) { return it.fin->length; })));
        const std::span<const Row> band = band_of(rest, height);
        facade.base = tidy(band[0].bottom);
        facade.grid.slat_height = height;
        facade.grid.row_gap = tidy(cell_height_of(band, height) - height);
        facade.rows = 1 + static_cast<int>(std::round((band.back().bottom - facade.base) / facade.grid.cell_height()));
        facade.height = facade.rows * facade.grid.cell_height();
        Lattice& lattice = lattices.emplace_back(
            Lattice{facade, std::vector(facade.rows, std::string(facade.columns, empty_cell)), {}});
        for (const Row& row : band) fill(lattice, row, columns, rotations);
        rest = rest.subspan(band.size());
    }
    return lattices;
}

}  // namespace slatwright::auditing
