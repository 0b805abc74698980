#include <cstdio>

#include "core/base/machine.hpp"

namespace slatwright::machine {

bool ChildProcess::read_line(std::string& line) {
    line.clear();
    for (int byte = getc_unlocked(output_); byte != EOF; byte = getc_unlocked(output_)) {
        if (byte == '\n') return true;
        line.push_back(static_cast<char>(byte));
    }
    return false;
}

bool ChildProcess::read(std::span<std::byte> bytes) {
    return bytes.empty() || std::fread(bytes.data(), 1, bytes.size(), output_) == bytes.size();
}

}  // namespace slatwright::machine
