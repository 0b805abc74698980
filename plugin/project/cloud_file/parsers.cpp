#include "plugin/project/cloud_file/parsers.hpp"

#include <fmt/core.h>

#include "geometry/shapes/median.hpp"

namespace slatwright::cloud_file {

using namespace shapes;

void Collector::expect(std::uint64_t count) {
    if (count > most_points - count_) {
        refuse(fmt::format(
            "has {} points{}, and the limit for a scan is {}. Crop it to the screen, or thin it to a point every 2 cm",
            grouped(static_cast<std::int64_t>(std::min<std::uint64_t>(count, INT64_MAX))), count_ > 0 ? " more" : "",
            grouped(most_points)));
    }
    expected_ = count_ + count;
}

void Collector::add(Point3 point) {
    if (++count_ > most_points) {
        refuse(fmt::format(
            "is past the limit of {} points for a scan. Crop it to the screen, or thin it to a point every 2 cm",
            grouped(most_points)));
    }
    if (count_ % 500'000 == 0)
        progress_("Reading the scan",
                  count_ <= expected_ ? static_cast<double>(count_) / static_cast<double>(expected_) : 0);
    const double size = std::abs(point.x) + std::abs(point.y) + std::abs(point.z);
    if (!(size > 0 && size < 1e15)) return;
    if (!cloud_.points.empty()) {
        cloud_.points.push_back(scanning::spot_of(point - cloud_.origin));
        return;
    }
    first_.push_back(point);
    if (first_.size() == 20'000) choose_origin();
}

void Collector::end_file() {
    std::size_t points = std::max(cloud_.points.size(), first_.size());
    for (const scanning::Cloud::Part& part : cloud_.parts) points -= part.points;
    cloud_.parts.push_back({place, points});
}

void Collector::choose_origin() {
    cloud_.origin = {median(each(first_, [](Point3 point) { return point.x; })),
                     median(each(first_, [](Point3 point) { return point.y; })),
                     median(each(first_, [](Point3 point) { return point.z; }))};
    for (const Point3 point : first_) cloud_.points.push_back(scanning::spot_of(point - cloud_.origin));
}

void Collector::refuse(std::string_view reason) const { throw InputError(fmt::format("{} {}.", place, reason)); }

void Collector::refuse_as_cut() const { refuse("is cut short (truncated). Export or copy it again"); }

scanning::Cloud Collector::cloud() && {
    if (cloud_.points.empty()) choose_origin();
    cloud_.names_us_feet = names_us_feet;
    return std::move(cloud_);
}

bool Blocks::fill(std::size_t count) {
    if (bytes_.size() - at_ >= count) return true;
    bytes_.erase(0, std::exchange(at_, 0));
    while (bytes_.size() < count && in_) {
        constexpr std::size_t block = 1 << 16;
        const std::size_t before = bytes_.size();
        bytes_.resize(before + block);
        bytes_.resize(before + static_cast<std::size_t>(in_.read(&bytes_[before], block).gcount()));
    }
    return bytes_.size() >= count;
}

const char* Blocks::take(std::size_t count) { return fill(count) ? &bytes_[std::exchange(at_, at_ + count)] : nullptr; }

bool Blocks::line(std::string_view& text) {
    std::size_t size = 0;
    const auto has = [&](std::size_t count) { return bytes_.size() - at_ >= count || fill(count); };
    while (size < 1 << 20 && has(size + 1) && bytes_[at_ + size] != '\n' && bytes_[at_ + size] != '\r') ++size;
    const bool is_pair =
        line_end_ != '\r' && has(size + 2) && bytes_[at_ + size] == '\r' && bytes_[at_ + size + 1] == '\n';
    if (line_end_ == 0 && has(size + 1)) line_end_ = is_pair ? '\n' : bytes_[at_ + size];
    text = std::string_view(bytes_).substr(at_, size);
    const bool has_any = at_ < bytes_.size();
    at_ = std::min(bytes_.size(), at_ + size + (is_pair ? 2 : 1));
    return has_any;
}

}  // namespace slatwright::cloud_file
