/// All that the folders below `plugin` ask of the machine. `plugin/system` defines it.
#pragma once

#include <cstdio>
#include <filesystem>
#include <functional>
#include <span>
#include <string>
#include <vector>

namespace slatwright::machine {

/// Runs `job(i)` for each i below `count` on all cores, starting them in order. It suits jobs that are few and long.
/// The first exception is thrown here, and no job starts after it.
void share_out(std::size_t count, const std::function<void(std::size_t)>& job);

/// How many jobs `share_out` runs at once.
[[nodiscard]] int thread_count();

/// Runs `work` so that whatever it shares out takes `threads` threads.
void with_threads(int threads, const std::function<void()>& work);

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
    int id_ = -1;
    std::FILE* output_ = nullptr;
};

}  // namespace slatwright::machine
