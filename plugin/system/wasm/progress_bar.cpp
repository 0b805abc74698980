#include "plugin/system/progress_display.hpp"
#include "plugin/system/wasm/host.hpp"

namespace slatwright::os {

struct ProgressBar::State {};

ProgressBar::ProgressBar() = default;

ProgressBar::~ProgressBar() { host_end_progress(); }

void ProgressBar::show(const std::string& stage, int percent) { host_progress(stage.c_str(), percent); }

}  // namespace slatwright::os
