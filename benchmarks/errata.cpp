// Writes each line of standard input on a facade of 13 x 41 slats at level M, corrects one character, and prints how
// many slats that changed. robust.py runs it.

#include <iostream>
#include <numeric>

#include "slatwright/message.hpp"

using namespace slatwright;

namespace {

std::size_t changes_by_erratum(std::u32string text, std::uint64_t seed) {
    const Sequence blank{{"A", std::vector(13, std::string(41, unknown_slat))}};
    const std::vector<SlatSymbol> symbols{{'l', 180'000}, {'r', 180'000}, {'m', 310'000}};
    const Limits limits{{}, {{206'250'000'000, 200'000'000'000}}};
    const CodeOptions options{.matcher = Matcher::robust, .seed = seed};
    const Encoding issued = encode(Message{utf8(text), "line"}, blank, symbols, limits, options);
    Earlier earlier{issued.key, issued.sequence, std::vector<std::uint32_t>(533)};
    std::iota(earlier.places.begin(), earlier.places.end(), 0);

    char32_t& letter = text[Random(seed).below(text.size())];
    letter = letter == U'e' ? U'a' : U'e';
    const Encoding revised = revise(earlier, Message{utf8(text), "line"}, issued.sequence, symbols, limits, options);
    if (decode_without_key(revised.sequence, "lrm").text != utf8(text)) throw InputError("The erratum does not read.");
    const auto before = format_sequence(issued.sequence);
    const auto after = format_sequence(revised.sequence);
    return std::inner_product(before.begin(), before.end(), after.begin(), 0U, std::plus{}, std::not_equal_to{});
}

}  // namespace

int main() try {
    std::uint64_t seed = 0;
    for (std::string line; std::getline(std::cin, line);)
        std::cout << changes_by_erratum(code_points(line), ++seed) << '\n';
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
