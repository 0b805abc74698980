#pragma once

#include <memory>
#include <mutex>
#include <string>
#include <string_view>

namespace slatwright::os {

/// A bar on standard error, if that is a terminal and the job takes over a second. The bar is gone when this is.
class ProgressBar {
public:
    ProgressBar();
    ~ProgressBar();
    ProgressBar(const ProgressBar&) = delete;
    ProgressBar& operator=(const ProgressBar&) = delete;

    void show(const std::string& stage, int percent);

private:
    struct State;
    std::unique_ptr<State> state_;
};

/// Shows progress on standard error: as lines for another program, or else as a bar.
class ProgressDisplay {
public:
    explicit ProgressDisplay(bool as_lines) : bar_(as_lines ? nullptr : std::make_unique<ProgressBar>()) {}

    void report(std::string_view stage, double done);

private:
    std::mutex mutex_;
    std::string stage_;
    int percent_ = 0;
    std::unique_ptr<ProgressBar> bar_;
};

}  // namespace slatwright::os
