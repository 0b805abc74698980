#include "slatwright/layout/guid.hpp"

#include <boost/uuid/name_generator_sha1.hpp>

namespace slatwright {

std::string guid(const Identity& identity, std::string_view kind, std::string_view name) {
    // No id or kind holds a line break, so different things never give the same text.
    std::string text = "slatwright\n" + identity.id + '\n';
    text.append(kind).append("\n").append(name);
    const auto uuid = boost::uuids::name_generator_sha1(boost::uuids::ns::url())(text.data(), text.size());

    // 128 bits behind four zero bits, six to a character.
    constexpr std::string_view digits = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$";
    std::string result;
    unsigned pending = 0;
    unsigned count = 4;
    for (const std::uint8_t byte : uuid) {
        pending = (pending << 8U) | byte;
        for (count += 8; count >= 6; count -= 6) result += digits[(pending >> (count - 6)) & 63U];
    }
    return result;
}

}  // namespace slatwright
