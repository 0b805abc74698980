#pragma once

#include <optional>
#include <string>
#include <vector>

#include "plugin/documents/drawing/sheets/site_plan.hpp"

// The strip down the right of every sheet.
namespace slatwright::drawing {

inline constexpr Colour glass_colour{221, 236, 247};
inline constexpr Colour opening_colour{238, 238, 236};
inline constexpr Colour building_colour{232, 232, 230};
inline constexpr Colour steel_colour{140, 145, 152};

/// What stands above the title block.
struct Strip {
    std::optional<Stretch> key_plan;
    std::string key_plan_title = "Key plan";  ///< In English, like the next.
    std::string legend_title = "Slat types";
    std::vector<std::size_t> counts;  ///< By slat type; may be empty.
    std::vector<Layer> signs;         ///< Those of an elevation's layers that the legend explains.
    std::vector<std::string> notes;
};

void draw_strip(Canvas& canvas, const Board& board, const Strip& strip);

/// The frame, the scale bar and the title block of the sheet at `index` of `count`.
void draw_title_block(Draft& draft, const Board& board, const std::string& number, std::size_t index,
                      std::size_t count);

/// What the title block and the scale bar take of the strip, in em.
inline constexpr double title_block_height = 43;

}  // namespace slatwright::drawing
