#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "slatwright/core/error.hpp"

namespace slatwright {

/// What to do with a file whose encoding cannot be told. Where only its digits matter, its letters may be lost.
enum class UnknownEncoding { refuse, lose_letters };

/// A text file's bytes as UTF-8 with LF line ends and no byte-order mark, however it was saved: UTF-8, UTF-16 or
/// UTF-32 with or without a mark, or Windows-1252. Warns when it had to guess, and throws InputError for what is not
/// text or is plainly in another encoding. `place` names the file in messages.
[[nodiscard]] std::string decode_text(std::string_view bytes, std::string_view place, Warnings& warnings,
                                      UnknownEncoding unknown = UnknownEncoding::refuse);

/// UTF-8 in Unicode's composed form, NFC.
[[nodiscard]] std::string composed(std::string_view text);

/// The code points of UTF-8 text. Bytes that are not UTF-8 become U+FFFD.
[[nodiscard]] std::u32string code_points(std::string_view text);
[[nodiscard]] std::string utf8(std::u32string_view points);

/// 7012 as "7,012", in every locale.
[[nodiscard]] std::string grouped(std::int64_t number);

/// Users' text as one CSV field: quoted where needed, and behind an apostrophe where a spreadsheet would take it
/// for a formula.
[[nodiscard]] std::string csv_field(std::string_view text);

}  // namespace slatwright
