#include "slatwright/project/decode.hpp"

#include "slatwright/core/size_limits.hpp"
#include "slatwright/core/transcript.hpp"
#include "slatwright/project/input_file.hpp"

namespace slatwright {

Reading decode_file(const std::filesystem::path& source, const KeyFile& key, Warnings& warnings,
                    const Progress& /*progress*/) {
    const std::string place = source == "-" ? "standard input" : source.string();
    const std::string text = read_text(source, "a sequence file", size_limits::project_bytes, warnings);
    const Sequence sequence = parse_sequence(text, alphabet_of(key.layout.types), place);
    Reading reading = decode(fitted_to(blank_of(key.layout), sequence, place, warnings), key.key);
    if (!key.key.has_text) warnings.emplace_back("This key belongs to a random pattern, which carries no text.");
    if (!reading.intact) {
        warnings.emplace_back("The checksum fails: some slats are wrong, or the key belongs to another design.");
    }
    return reading;
}

}  // namespace slatwright
