#include "plugin/system/process.hpp"

#include <dlfcn.h>
#include <fcntl.h>
#include <fmt/core.h>
#include <link.h>
#include <semaphore.h>
#include <unistd.h>

#include <atomic>
#include <clocale>
#include <csignal>
#include <thread>

#include "slatwright/project.hpp"

namespace slatwright::os {
namespace {

[[noreturn]] void fail_to_copy() {
    throw SystemError(fmt::format("Cannot write a temporary copy of the model: {}. Set TMPDIR to a folder with room.",
                                  std::generic_category().message(errno)));
}

sem_t arrived;
std::atomic<int> received = 0;

/// A handler may do next to nothing, so it wakes a thread.
void note(int signal) {
    received = signal;
    sem_post(&arrived);
}

void end_when_woken() {
    while (sem_wait(&arrived) != 0) continue;
    abandon_output_folders();
    std::signal(received, SIG_DFL);
    std::raise(received);
}

}  // namespace

void end_cleanly_on_signals() {
    sem_init(&arrived, 0, 0);
    std::thread(end_when_woken).detach();
    for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
        if (std::signal(signal, note) == SIG_IGN) std::signal(signal, SIG_IGN);  // As under nohup.
    }
    std::signal(SIGCHLD, SIG_DFL);  // A parent that ignores it would keep us from waiting for our own children.
    std::signal(SIGXFSZ, SIG_IGN);  // A limit on file size then fails the write, as a full disk does.
}

void end_if_interrupted() {}

void in_plain_locale(const std::function<void()>& work) {
    struct Restorer {
        locale_t before;
        ~Restorer() { freelocale(uselocale(before)); }
    } const restorer{uselocale(newlocale(LC_ALL_MASK, "C", nullptr))};
    work();
}

ScratchFile::ScratchFile() {
    const char* folder = std::getenv("TMPDIR");
    std::string name = fmt::format("{}/slatwright-XXXXXX", folder != nullptr && *folder != 0 ? folder : "/tmp");
    descriptor_ = mkstemp(name.data());
    if (descriptor_ < 0) fail_to_copy();
    unlink(name.c_str());
    fcntl(descriptor_, F_SETFD, FD_CLOEXEC);
}

ScratchFile::~ScratchFile() { close(descriptor_); }

void ScratchFile::append(std::string_view bytes) const {
    while (!bytes.empty()) {
        const auto written = write(descriptor_, bytes.data(), bytes.size());
        if (written < 0) fail_to_copy();
        bytes.remove_prefix(static_cast<std::size_t>(written));
    }
}

std::filesystem::path ScratchFile::path() const { return fmt::format("/dev/fd/{}", descriptor_); }

}  // namespace slatwright::os

namespace slatwright {

namespace fs = std::filesystem;

fs::path program_path() {
    // This code is part of either the program or the shared library, which alone has a name in the link map.
    Dl_info ignored{};
    link_map* file = nullptr;
    dladdr1(reinterpret_cast<void*>(&os::note), &ignored, reinterpret_cast<void**>(&file), RTLD_DL_LINKMAP);
    if (file == nullptr || *file->l_name == '\0') return fs::read_symlink("/proc/self/exe");
    fs::path prefix = fs::canonical(file->l_name).parent_path().parent_path();
    if (!fs::exists(prefix / "share/slatwright")) prefix = prefix.parent_path();  // From lib/x86_64-linux-gnu.
    return prefix / "bin/slatwright";
}

fs::path data_folder() { return program_path().parent_path().parent_path() / "share" / "slatwright"; }

}  // namespace slatwright
