#pragma once

namespace slatwright {

enum class PaperSize { a0, a1, a2, a3 };

struct DrawingOptions {
    PaperSize paper = PaperSize::a1;
};

}  // namespace slatwright
