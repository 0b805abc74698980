#include <fmt/core.h>
#include <unistd.h>

#include <condition_variable>
#include <iostream>
#include <thread>

#include "plugin/system/progress_display.hpp"

namespace slatwright::os {

struct ProgressBar::State {
    std::mutex mutex;
    std::string stage = "Working";
    int percent = 0;
    std::jthread drawer;

    void draw_until_stopped(const std::stop_token& stop) {
        using namespace std::chrono_literals;
        constexpr std::string_view clear_line = "\r\033[K";
        const auto start = std::chrono::steady_clock::now();
        std::condition_variable_any timer;
        std::unique_lock lock(mutex);
        bool drawn = false;
        while (!timer.wait_for(lock, stop, drawn ? 200ms : 800ms, [&] { return stop.stop_requested(); })) {
            const auto seconds = (std::chrono::steady_clock::now() - start) / 1s;
            std::cerr << fmt::format("{}[{:<25}] {:3} %  {:.36}, {} s", clear_line, std::string(percent / 4, '#'),
                                     percent, stage, seconds);
            drawn = true;
        }
        if (drawn) std::cerr << clear_line;
    }
};

ProgressBar::ProgressBar() : state_(std::make_unique<State>()) {
    if (isatty(STDERR_FILENO) == 0) return;
    state_->drawer = std::jthread([&state = *state_](const std::stop_token& stop) { state.draw_until_stopped(stop); });
}

ProgressBar::~ProgressBar() = default;

void ProgressBar::show(const std::string& stage, int percent) {
    const std::scoped_lock guard(state_->mutex);
    state_->stage = stage;
    state_->percent = percent;
}

}  // namespace slatwright::os
