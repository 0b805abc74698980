#include "plugin/system/progress_display.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iostream>

#include "plugin/system/process.hpp"

namespace slatwright::os {

void ProgressDisplay::report(std::string_view stage, double done) {
    end_if_interrupted();
    const int percent = static_cast<int>(100 * std::clamp(done, 0., 1.));
    const std::scoped_lock guard(mutex_);
    if (stage == stage_ && percent <= percent_) return;
    stage_ = stage;
    percent_ = percent;
    if (bar_) {
        bar_->show(stage_, percent);
    } else {
        std::cerr << fmt::format("progress {:.2f} {}\n", percent / 100., stage);
    }
}

}  // namespace slatwright::os
