#include "output/dxf_stream.hpp"

#include <fmt/format.h>

#include "glyphs.hpp"
#include "numerals.hpp"

namespace slatwright {

DxfStream& DxfStream::operator()(int code, std::string_view value) {
    const fmt::format_int digits(code);
    buffer_.append(3 - std::min<std::size_t>(digits.size(), 3), ' ').append(digits.data(), digits.size());
    buffer_.append(1, '\n').append(value).append(1, '\n');
    if (buffer_.size() > 1 << 16) {
        out_ << buffer_;
        buffer_.clear();
    }
    return *this;
}

DxfStream& DxfStream::operator()(int code, int value) { return (*this)(code, std::to_string(value)); }
DxfStream& DxfStream::operator()(int code, double value) { return (*this)(code, numeral(value, 4)); }
DxfStream& DxfStream::operator()(int code, Point2 value) { return (*this)(code, value.x)(code + 10, value.y); }
DxfStream& DxfStream::operator()(int code, Point3 value) { return (*this)(code, in_plan(value))(code + 20, value.z); }

DxfStream& DxfStream::operator()(int code, Handle value) {
    return (*this)(code, fmt::format("{:X}", static_cast<std::uint32_t>(value)));
}

Handle DxfStream::entity(std::string_view kind, Handle owner, std::string_view layer, bool on_paper) {
    const Handle own = new_handle();
    object(kind, own, owner)(100, "AcDbEntity");
    if (on_paper) (*this)(67, 1);
    (*this)(8, layer);
    return own;
}

void DxfStream::finish() {
    (*this)(0, "EOF");
    out_ << buffer_;
}

std::string dxf_text(std::string_view text) {
    const std::string plain = printable(text);
    std::string escaped;
    for (std::size_t i = 0; i < plain.size(); ++i) {
        const std::string_view rest = std::string_view(plain).substr(i);
        if (rest[0] == '^') {
            escaped += "^ ";
        } else if (rest.starts_with("%%") || (rest[0] == '%' && i > 0 && plain[i - 1] == '%')) {
            escaped += "%%%";
        } else if (rest[0] == '\\' && rest.size() > 2 && rest[2] == '+') {  // \U+XXXX and \M+NXXXX are characters.
            escaped += "\\U+005C";
        } else {
            escaped += rest[0];
        }
    }
    return escaped;
}

}  // namespace slatwright
