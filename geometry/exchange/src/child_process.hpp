#pragma once

#include <sys/types.h>

#include <cstddef>
#include <cstdio>
#include <filesystem>
#include <span>
#include <string>
#include <vector>

namespace slatwright {

/// A program that reads the file `input` and whose output we read. No shell is involved. It ends with this object,
/// and with this process however that ends. A program that does not exist simply has no output.
class ChildProcess {
public:
    ChildProcess(const std::vector<std::string>& arguments, const std::filesystem::path& input);
    ~ChildProcess();
    ChildProcess(const ChildProcess&) = delete;
    ChildProcess& operator=(const ChildProcess&) = delete;

    /// Both give false if the output ends first.
    [[nodiscard]] bool read_line(std::string& line);
    [[nodiscard]] bool read(std::span<std::byte> bytes);

private:
    pid_t id_ = -1;
    std::FILE* output_ = nullptr;
};

}  // namespace slatwright
