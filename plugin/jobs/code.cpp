#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "slatwright/base.hpp"
#include "slatwright/jobs.hpp"

namespace slatwright {
namespace {

constexpr int usual_block_length = 3;
constexpr double largest_number = 1e15;

/// Enough for 64-QAM.
constexpr std::string_view all_symbols = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789+/";

void check_range(const std::vector<double>& values, std::string_view flag) {
    for (const double value : values) {
        if (value == 0 || (value >= 1 / largest_number && value <= largest_number)) continue;
        throw InputError(fmt::format("{} has the value {}. Use 0, or a number from {:g} to {:g}.", flag, value,
                                     1 / largest_number, largest_number));
    }
}

std::vector<double> checked_target(const CodeRequest& request) {
    const std::size_t count = request.widths.size();
    if (count < 2 || count > all_symbols.size()) {
        throw InputError(fmt::format("--widths has {} value{}. Give 2 to {}, as in 0.18,0.18,0.31.", count,
                                     count == 1 ? "" : "s", all_symbols.size()));
    }
    auto target = request.target.empty() ? std::vector(count, 1.0) : request.target;
    if (target.size() != count) {
        throw InputError(fmt::format("--target has {} value{}, but there are {} widths. Give one weight for each.",
                                     target.size(), target.size() == 1 ? "" : "s", count));
    }
    check_range(request.widths, "--widths");
    check_range(target, "--target");
    if (std::ranges::max(target) == 0) throw InputError("--target is all 0. Give at least one weight above 0.");
    double least = largest_number;
    for (std::size_t type = 0; type < count; ++type) {
        if (target[type] > 0) least = std::min(least, request.widths[type]);
    }
    if (!(request.limit >= least)) {
        throw InputError(fmt::format(
            "--limit is {0}, but the least width in use is {1}, so no code can keep it. Give a limit of {1} or more.",
            request.limit, least));
    }
    return target;
}

/// The coder counts in micrometres. Costs of other sizes are first scaled by a power of ten to those of slats, so that
/// they keep six or seven digits.
class Scaled {
public:
    Scaled(const CodeStudy& study, const std::vector<double>& weights) {
        const double widest = std::ranges::max(study.widths);
        while (widest * factor_ > 10) factor_ /= 10;
        while (widest > 0 && widest * factor_ < 0.1) factor_ *= 10;
        Micrometres narrowest = micrometres(widest);
        for (std::size_t type = 0; type < weights.size(); ++type) {
            symbols_.push_back({study.symbols[type], micrometres(study.widths[type]), weights[type]});
            if (weights[type] > 0) narrowest = std::min(narrowest, symbols_.back().width);
        }
        limit_ =
            std::max<std::int64_t>(std::llround(std::min(study.limit * factor_, 11.0) * 1e12), narrowest * 1'000'000);
    }

    [[nodiscard]] CodeFigures best_possible() const {
        const auto [point, lambda] = optimum(symbols_, limit_);
        return unscaled({point, lambda});
    }

    [[nodiscard]] std::pair<CodeFigures, std::vector<Codeword>> code(int block_length) const {
        const BlockCode code = ccghc(symbols_, limit_, block_length);
        MatcherTable table = table_of(code, symbols_);
        auto figures = unscaled({operating_point(table, symbols_), code.lambda, block_length});
        return {std::move(figures), std::move(table.blocks)};
    }

private:
    [[nodiscard]] Micrometres micrometres(double width) const { return std::llround(width * factor_ * 1e6); }

    [[nodiscard]] CodeFigures unscaled(CodeFigures figures) const {
        figures.point.width /= factor_;
        figures.lambda *= factor_;
        return figures;
    }

    double factor_ = 1;
    std::vector<SlatSymbol> symbols_;
    std::int64_t limit_ = 0;
};

}  // namespace

CodeStudy study_code(const CodeRequest& request, const Progress& progress) {
    const auto weights = checked_target(request);
    CodeStudy study{.symbols = std::string(weights.size() == 3 ? "lrm" : all_symbols.substr(0, weights.size())),
                    .widths = request.widths,
                    .target = weights,
                    .limit = request.limit};
    const double total = std::reduce(weights.begin(), weights.end());
    for (double& share : study.target) share /= total;

    const Scaled scaled(study, weights);
    progress("Finding the code", 0);
    study.optimum = scaled.best_possible();
    std::tie(study.code, study.codewords) = scaled.code(request.block_length.value_or(usual_block_length));
    if (!request.sweep) return study;
    const int longest =
        request.block_length.value_or(std::max(longest_automatic_block(weights.size()), usual_block_length));
    for (int length = 1; length <= longest; ++length) {
        progress("Trying each block length", static_cast<double>(length - 1) / longest);
        study.sweep.push_back(length == study.code.block_length ? study.code : scaled.code(length).first);
    }
    return study;
}

}  // namespace slatwright
