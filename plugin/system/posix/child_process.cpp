#include <fcntl.h>
#include <fmt/core.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <system_error>

#include "core/base/machine.hpp"
#include "slatwright/base.hpp"

#ifdef __linux__
#include <sys/prctl.h>
#endif

namespace slatwright::machine {
namespace {

/// Runs between fork and exec, where nothing may allocate.
[[noreturn]] void become(char* const* arguments, const char* input, int output, pid_t parent) {
#ifdef __linux__
    prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, nullptr);
    if (getppid() == parent && dup2(open(input, O_RDONLY), STDIN_FILENO) >= 0 && dup2(output, STDOUT_FILENO) >= 0 &&
        dup2(open("/dev/null", O_WRONLY), STDERR_FILENO) >= 0) {
        execvp(arguments[0], arguments);
    }
    _exit(127);
}

[[noreturn]] void fail(const std::string& program, int error) {
    throw SystemError(fmt::format("Cannot start {}: {}.", program, std::generic_category().message(error)));
}

}  // namespace

ChildProcess::ChildProcess(const std::vector<std::string>& arguments, const std::filesystem::path& input) {
    std::vector<char*> pointers;
    pointers.reserve(arguments.size() + 1);
    for (const auto& argument : arguments) pointers.push_back(const_cast<char*>(argument.c_str()));
    pointers.push_back(nullptr);

    std::array<int, 2> ends{};
    if (pipe(ends.data()) != 0) fail(arguments.front(), errno);
    for (const int end : ends) fcntl(end, F_SETFD, FD_CLOEXEC);
    const pid_t parent = getpid();
    output_ = fdopen(ends[0], "rb");
    if (output_ != nullptr) id_ = fork();
    if (id_ == 0) become(pointers.data(), input.c_str(), ends[1], parent);
    const int error = errno;
    close(ends[1]);
    if (id_ < 0) {
        output_ != nullptr ? std::fclose(output_) : close(ends[0]);
        fail(arguments.front(), error);
    }
}

ChildProcess::~ChildProcess() {
    std::fclose(output_);
    kill(id_, SIGKILL);
    while (waitpid(id_, nullptr, 0) < 0 && errno == EINTR) continue;
}

}  // namespace slatwright::machine
