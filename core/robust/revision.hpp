#pragma once

#include <optional>
#include <string_view>

#include "core/robust/brief.hpp"

namespace slatwright::robust {

/// Keeps each piece of `earlier` on its facade, and brings it up to `text` by errata. `types` come as the issued slats,
/// mended to keep the limits; they stay so on each facade that then still reads without a key. Sets the key's frames
/// and departures. False if the text must be shared out anew.
[[nodiscard]] bool keep_pieces(const Earlier& earlier, std::u32string_view text, const Brief& brief, Types& types,
                               Encoding& encoding);

/// Redraws each facade that carries no text by `frames`, but whose issued slats still spell an earlier one.
void erase_earlier_text(const std::vector<CodeFrame>& frames, Brief& brief, Types& types);

}  // namespace slatwright::robust
