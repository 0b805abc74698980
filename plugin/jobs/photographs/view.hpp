/// What each picture shows, and what they show together.
#pragma once

#include <map>

#include "geometry/capture/photo/evidence.hpp"
#include "plugin/jobs/photographs/shots.hpp"

namespace slatwright::photographs {

/// A type is read where its odds lead by this logarithm.
inline constexpr double reading_lead = 2.5;

/// By row and column. A cell that shows nothing has no entry.
using Cells = std::map<std::pair<int, int>, photo::Evidence>;

struct View {
    std::string place;
    std::size_t facade = 0;
    Cells cells;
    MarkedPhotograph marked;
    Point3 target;  ///< The middle of what it shows.
};

/// Throws InputError unless each is a JPEG or a PNG, with how to make one.
void check_formats(const std::vector<std::filesystem::path>& sources);

/// Reads the pictures. The types of the screen's slats are not looked at. Throws InputError for a picture that does
/// not fit what it is said to show.
[[nodiscard]] std::vector<View> views_of(const std::vector<Shot>& shots, const Screen& screen,
                                         const Progress& progress);

/// The evidence of all pictures of a facade, added up.
[[nodiscard]] Cells joined(const std::vector<View>& views, std::size_t facade);

/// The type that a cell shows with at least this lead.
[[nodiscard]] std::optional<std::size_t> type_in(const photo::Evidence& cell, double lead = reading_lead);

/// Whether a slat of any type would have shown.
[[nodiscard]] bool is_vacant(const photo::Evidence& cell);

/// Of the cells that both have read: how many there are, and in how many they differ.
[[nodiscard]] std::pair<std::size_t, std::size_t> disagreement(const Cells& first, const Cells& second);

/// Throws InputError if two pictures of one facade show different slats.
void check_agreement(const std::vector<View>& views, const Screen& screen);

}  // namespace slatwright::photographs
