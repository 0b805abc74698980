#include "core/text/compression.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <numeric>
#include <optional>
#include <unordered_map>

#include "slatwright/base.hpp"

namespace slatwright::compression {
namespace {

constexpr int longest_context = 7;
constexpr int share_bits = 30;
constexpr int range_bits = 48;
constexpr std::size_t characters_to_judge = 2000;

/// In sixteenths of a count: what a context leaves to shorter ones, besides the discounts.
constexpr std::uint32_t novelty = 8;

/// What a byte gives up that has followed a context so many times, where `rivals` other bytes have followed it too.
std::uint32_t discount(int length, std::uint32_t times, std::size_t rivals) {
    if (rivals == 0) return 11;
    return times > 1 ? 22 : std::min(4 + 3 * length, 15);
}

struct Count {
    std::uint8_t byte = 0;
    std::uint32_t times = 0;
};

/// By context: its bytes, the latest lowest, below its length.
using Counts = std::unordered_map<std::uint64_t, std::vector<Count>>;

/// For each byte, its part of at most 2^`share_bits`.
using Shares = std::array<std::uint32_t, 256>;

bool continues_character(std::uint8_t byte) { return (byte & 0xC0U) == 0x80; }

/// Of the character that begins with `byte`.
int bytes_of_character(std::uint8_t byte) { return std::max(std::countl_one(byte), 1); }

/// Kneser-Ney smoothing over the bytes of UTF-8. It learns on top of `prior`, which stays as it is.
class Predictor {
public:
    Predictor(const Counts& prior, bool within_characters) : prior_(prior), within_characters_(within_characters) {
        start();
    }

    /// As after a space, with nothing before it.
    void start() {
        recent_ = ' ';
        known_ = within_characters_ ? 0 : 1;
    }

    [[nodiscard]] Shares shares() const {
        Shares shares{};
        std::uint32_t rest = (1U << share_bits) - shares.size();
        for (int length = known_; length >= 0; --length) {
            const auto* counts = find(context(length));
            if (counts == nullptr) continue;
            std::uint32_t total = novelty;
            for (const Count& count : *counts) total += 16 * count.times;
            const std::uint32_t unit = rest / total;
            for (const auto [byte, times] : *counts) {
                const std::uint32_t part = unit * (16 * times - discount(length, times, counts->size() - 1));
                shares[byte] += part;
                rest -= part;
            }
        }
        for (auto& share : shares) share += 1 + rest / shares.size();
        return shares;
    }

    void learn(std::uint8_t byte) {
        for (int length = known_; length >= 0 && count(context(length), byte) == 1;) --length;
        const auto folded = byte == '\n' ? ' ' : byte >= 'A' && byte <= 'Z' ? byte - 'A' + 'a' : byte;
        recent_ = recent_ << 8U | static_cast<std::uint8_t>(folded);
        due_ = continues_character(byte) ? due_ - 1 : bytes_of_character(byte) - 1;
        known_ = within_characters_ && due_ <= 0 ? 0 : std::min(known_ + 1, longest_context);
    }

    void reserve(std::size_t contexts) { own_.reserve(contexts); }
    [[nodiscard]] Counts learnt() && { return std::move(own_); }

private:
    [[nodiscard]] std::uint64_t context(int length) const {
        return static_cast<std::uint64_t>(length) << 56U | (recent_ & ((std::uint64_t{1} << (8 * length)) - 1));
    }

    [[nodiscard]] const std::vector<Count>* find(std::uint64_t context) const {
        if (const auto own = own_.find(context); own != own_.end()) return &own->second;
        const auto known = prior_.find(context);
        return known == prior_.end() ? nullptr : &known->second;
    }

    /// How often `byte` has then followed `context`.
    std::uint32_t count(std::uint64_t context, std::uint8_t byte) {
        const auto [entry, is_new] = own_.try_emplace(context);
        auto& counts = entry->second;
        if (const auto known = is_new ? prior_.find(context) : prior_.end(); known != prior_.end())
            counts = known->second;
        for (Count& seen : counts) {
            if (seen.byte == byte) return ++seen.times;
        }
        return counts.emplace_back(Count{byte, 1}).times;
    }

    const Counts& prior_;
    Counts own_;
    bool within_characters_;
    std::uint64_t recent_ = 0;
    int known_ = 0;  // Bytes of context.
    int due_ = 0;    // Bytes that the current character still lacks.
};

/// A line of a prior is a paragraph, or after a "=" a list of words that say nothing of each other.
Counts primed(std::string_view prior) {
    const Counts none;
    Predictor predictor(none, false);
    predictor.reserve(2 * prior.size());
    while (!prior.empty()) {
        auto line = prior.substr(0, std::min(prior.find('\n'), prior.size() - 1) + 1);
        prior.remove_prefix(line.size());
        const bool is_list = line.starts_with('=');
        predictor.start();
        for (const char byte : line.substr(is_list ? 1 : 0)) {
            predictor.learn(is_list && byte == '\n' ? ' ' : byte);
            if (is_list && byte == ' ') predictor.start();
        }
    }
    return std::move(predictor).learnt();
}

/// The priors are never freed, which would only slow the end of the program.
Predictor predictor_of(int model) {
    if (model == 2) {
        static const Counts& english = *new Counts(primed(english_prior));
        return {english, false};
    }
    if (model == 3) {
        static const Counts& german = *new Counts(primed(german_prior));
        return {german, false};
    }
    static const Counts none;
    return {none, model == 0};
}

/// The width of an arithmetic coder's interval, in units of the last bit that it has reached.
struct Interval {
    std::uint64_t width = 1;
    std::size_t bits = 0;

    /// Reaches so many bits further, before a byte.
    int widen() {
        const int shift = std::max(range_bits + 1 - static_cast<int>(std::bit_width(width)), 0);
        width <<= shift;
        bits += shift;
        return shift;
    }

    /// The last bits, which a text that ends here can do without.
    [[nodiscard]] int spare_bits() const { return std::max(static_cast<int>(std::bit_width(width)) - 2, 0); }
    [[nodiscard]] std::size_t taken_bits() const { return bits - spare_bits(); }
};

class Encoder {
public:
    explicit Encoder(int model) : predictor_(predictor_of(model)) {}

    void put(char32_t point) {
        for (const char letter : utf8({&point, 1})) {
            const auto byte = static_cast<std::uint8_t>(letter);
            const Shares shares = predictor_.shares();
            low_.append(interval_.widen(), '0');
            const std::uint64_t unit = interval_.width >> share_bits;
            add(unit * std::reduce(shares.begin(), shares.begin() + byte));
            interval_.width = unit * shares[byte];
            predictor_.learn(byte);
        }
    }

    [[nodiscard]] std::size_t bit_count() const { return interval_.taken_bits(); }

    [[nodiscard]] std::string bits() && {
        add((std::uint64_t{1} << interval_.spare_bits()) - 1);
        low_.resize(bit_count());
        return std::move(low_);
    }

private:
    void add(std::uint64_t number) {
        for (auto bit = low_.rbegin(); number > 0; ++bit, number /= 2) {
            number += *bit - '0';
            *bit = number % 2 == 1 ? '1' : '0';
        }
    }

    Predictor predictor_;
    Interval interval_;
    std::string low_;  // The interval's lower end.
};

class Decoder {
public:
    Decoder(std::string_view bits, int model) : bits_(bits), predictor_(predictor_of(model)) {}

    /// None if the bits lie in no byte's part.
    std::optional<std::uint8_t> next_byte() {
        const Shares shares = predictor_.shares();
        std::size_t at = interval_.bits;
        for (interval_.widen(); at < interval_.bits; ++at)
            offset_ = 2 * offset_ + (at < bits_.size() && bits_[at] == '1' ? 1 : 0);
        const std::uint64_t unit = interval_.width >> share_bits;
        for (std::size_t byte = 0; byte < shares.size(); ++byte) {
            interval_.width = unit * shares[byte];
            if (offset_ < interval_.width) {
                predictor_.learn(byte);
                return byte;
            }
            offset_ -= interval_.width;
        }
        return std::nullopt;
    }

    std::optional<char32_t> next_character() {
        std::string bytes;
        while (bytes.empty() || std::ssize(bytes) < bytes_of_character(bytes[0])) {
            const auto byte = next_byte();
            if (!byte) return std::nullopt;
            bytes += static_cast<char>(*byte);
        }
        const auto points = code_points(bytes);
        if (bit_count() > bits_.size() || points.size() != 1 || utf8(points) != bytes) return std::nullopt;
        return points[0];
    }

    [[nodiscard]] std::size_t bit_count() const { return interval_.taken_bits(); }

private:
    std::string_view bits_;
    Predictor predictor_;
    Interval interval_;
    std::uint64_t offset_ = 0;  // Of the bits, from the interval's lower end.
};

}  // namespace

int best_model(std::u32string_view text) {
    std::array<std::size_t, model_count> sizes{};
    for (int model = 0; model < model_count; ++model)
        sizes[model] = compressed(text.substr(0, characters_to_judge), model).size();
    return static_cast<int>(std::ranges::min_element(sizes) - sizes.begin());
}

std::string compressed(std::u32string_view text, int model) {
    Encoder encoder(model);
    for (const char32_t point : text) encoder.put(point);
    return std::move(encoder).bits();
}

std::size_t fitting_characters(std::u32string_view text, int model, std::size_t bits) {
    Encoder encoder(model);
    for (std::size_t count = 0; count < text.size(); ++count) {
        encoder.put(text[count]);
        if (encoder.bit_count() > bits) return count;
    }
    return text.size();
}

Expansion expanded(std::string_view bits, int model, std::size_t length) {
    Decoder decoder(bits, model);
    Expansion expansion;
    while (expansion.text.size() < length) {
        const auto point = decoder.next_character();
        if (!point) break;
        expansion.text += *point;
        expansion.ends.push_back(decoder.bit_count());
    }
    return expansion;
}

}  // namespace slatwright::compression
