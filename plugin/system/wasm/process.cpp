#include "plugin/system/process.hpp"

#include <fmt/core.h>

#include <cstdlib>
#include <fstream>
#include <iostream>

#include "plugin/system/wasm/host.hpp"
#include "slatwright/project.hpp"

/// In place of the C library's, for libxlsxwriter: the host need not have a /tmp.
extern "C" std::FILE* tmpfile() {
    const slatwright::os::ScratchFile name;
    return std::fopen(name.path().c_str(), "w+b");
}

namespace slatwright::os {

void fail_as_host_did() {
    const std::unique_ptr<char, void (*)(void*)> message(host_failure_message(), std::free);
    if (host_failure_is_of_input()) throw InputError(message.get());
    throw SystemError(message.get());
}

/// There are no signals. What an earlier command met on the standard streams must not hold for this one.
void end_cleanly_on_signals() {
    for (std::FILE* stream : {stdin, stdout, stderr}) std::clearerr(stream);
    std::cin.clear();
    std::cout.clear();
    std::cerr.clear();
}

void end_if_interrupted() {
    if (host_is_interrupted()) throw Interrupted{};
}

void in_plain_locale(const std::function<void()>& work) { work(); }

/// It lies in memory, outside the program's own 4 GB.
ScratchFile::ScratchFile() {
    static int made = 0;
    descriptor_ = ++made;
    append({});
}

ScratchFile::~ScratchFile() {
    std::error_code ignored;
    std::filesystem::remove(path(), ignored);
}

void ScratchFile::append(std::string_view bytes) const {
    if (!(std::ofstream(path(), std::ios::binary | std::ios::app) << bytes << std::flush)) throw std::bad_alloc();
}

std::filesystem::path ScratchFile::path() const { return fmt::format("/.memory/slatwright-{}", descriptor_); }

}  // namespace slatwright::os

namespace slatwright {

// library.js sets both variables.
std::filesystem::path program_path() { return std::getenv("SLATWRIGHT_PROGRAM"); }

std::filesystem::path data_folder() { return std::getenv("SLATWRIGHT_DATA"); }

}  // namespace slatwright
