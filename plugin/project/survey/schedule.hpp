#pragma once

#include <array>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "slatwright/audit.hpp"

namespace slatwright::survey {

/// The columns of a schedule that an audit reads.
enum Column : std::size_t {
    tag,
    facade,
    row,
    column,
    type,
    symbol,
    x,
    y,
    z,
    length,
    rotation,
    angle,
    width,
    along,
    column_count
};

/// A schedule's cells as text, without the rows above its header and the columns that do not matter.
class Schedule {
public:
    struct Line {
        std::size_t number = 0;
        std::array<std::string, column_count> cells;
    };

    explicit Schedule(std::string_view place) : place_(place) {}

    /// Takes the rows of a table one by one. Throws InputError past the limit of slats.
    void add(std::size_t number, const std::vector<std::string>& fields);

    /// Whether it is known which columns hold a slat's cell and what was seen of it: from a header, or from the first
    /// line of a point file that has none.
    [[nodiscard]] bool has_header() const { return has_header_; }

    /// Whether its coordinates are a surveyor's: under Easting and Northing, or under no header.
    [[nodiscard]] bool is_point_file() const { return is_point_file_; }
    [[nodiscard]] bool is_headless() const { return is_headless_; }

    /// The columns that hold something and are not read: by their headings, or else by their numbers.
    [[nodiscard]] std::vector<std::string> unused_columns() const;

    [[nodiscard]] const std::string& place() const { return place_; }
    [[nodiscard]] const std::vector<Line>& lines() const { return lines_; }

    /// In metres: what a heading such as "x (mm)" names, or else 1.
    [[nodiscard]] double unit_of(Column which) const { return units_[which]; }

private:
    bool read_header(const std::vector<std::string>& fields);
    bool read_point(const std::vector<std::string>& fields);

    std::string place_;
    bool has_header_ = false;
    bool is_point_file_ = false;
    bool is_headless_ = false;
    std::vector<std::string> header_;
    std::vector<bool> filled_;  ///< By field.
    std::array<std::optional<std::size_t>, column_count> fields_;
    std::array<double, column_count> units_{};
    std::vector<Line> lines_;
    /// Lines with a tag that came before the columns were known, by number.
    std::vector<std::pair<std::size_t, std::vector<std::string>>> early_;
};

/// A table with this many rows above its header is no schedule.
inline constexpr std::size_t most_title_rows = 100;

/// None if the text has no header, whatever it is delimited by.
[[nodiscard]] std::optional<Schedule> schedule_in_text(std::string_view text, std::string_view place);

/// Whether `path` is an Office Open XML workbook, by its content.
[[nodiscard]] bool is_workbook(const std::filesystem::path& path);

struct Worksheet {
    std::string name;
    Schedule schedule;  ///< It may have no header.
};

/// The sheets that are not empty. Throws InputError for a damaged workbook.
[[nodiscard]] std::vector<Worksheet> sheets_in_workbook(const std::filesystem::path& path);

/// Throws InputError with the line of a cell that it cannot make sense of.
[[nodiscard]] std::vector<Sighting> sightings_in(const Schedule& schedule, const Reference& reference,
                                                 Warnings& warnings);

}  // namespace slatwright::survey
