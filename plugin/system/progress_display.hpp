#pragma once

#include <mutex>
#include <string>
#include <string_view>
#include <thread>

namespace slatwright::os {

/// Shows progress on standard error: as lines for another program, or else as a bar if that is a terminal and the
/// job takes over a second. The bar is gone when this is.
class ProgressDisplay {
public:
    explicit ProgressDisplay(bool as_lines);

    void report(std::string_view stage, double done);

private:
    void draw_until_stopped(const std::stop_token& stop);

    bool as_lines_;
    std::mutex mutex_;
    std::string stage_ = "Working";
    int percent_ = 0;
    std::jthread bar_;
};

}  // namespace slatwright::os
