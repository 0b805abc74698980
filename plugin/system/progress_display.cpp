#include "plugin/system/progress_display.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <condition_variable>
#include <iostream>

namespace slatwright::os {

ProgressDisplay::ProgressDisplay(bool as_lines) : as_lines_(as_lines) {
    if (!as_lines && isatty(STDERR_FILENO) != 0) {
        bar_ = std::jthread([this](const std::stop_token& stop) { draw_until_stopped(stop); });
    }
}

void ProgressDisplay::report(std::string_view stage, double done) {
    const int percent = static_cast<int>(100 * std::clamp(done, 0., 1.));
    const std::scoped_lock guard(mutex_);
    if (stage == stage_ && percent <= percent_) return;
    stage_ = stage;
    percent_ = percent;
    if (as_lines_) std::cerr << fmt::format("progress {:.2f} {}\n", percent / 100., stage);
}

void ProgressDisplay::draw_until_stopped(const std::stop_token& stop) {
    using namespace std::chrono_literals;
    constexpr std::string_view clear_line = "\r\033[K";
    const auto start = std::chrono::steady_clock::now();
    std::condition_variable_any timer;
    std::unique_lock lock(mutex_);
    bool drawn = false;
    while (!timer.wait_for(lock, stop, drawn ? 200ms : 800ms, [&] { return stop.stop_requested(); })) {
        const auto seconds = (std::chrono::steady_clock::now() - start) / 1s;
        std::cerr << fmt::format("{}[{:<25}] {:3} %  {:.36}, {} s", clear_line, std::string(percent_ / 4, '#'),
                                 percent_, stage_, seconds);
        drawn = true;
    }
    if (drawn) std::cerr << clear_line;
}

}  // namespace slatwright::os
