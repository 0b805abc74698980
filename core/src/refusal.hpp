#pragma once

#include <string>
#include <string_view>

#include "text_writer.hpp"

namespace slatwright {

/// Why `writer` could not write `text`, and the ways out. A cut that it proposes has been tried.
[[nodiscard]] std::string refusal(std::u32string_view text, std::string_view place, TextWriter& writer,
                                  const Canvas& canvas, const CodeOptions& options);

}  // namespace slatwright
