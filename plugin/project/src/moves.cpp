#include "moves.hpp"

#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>

namespace slatwright {
namespace {

/// Returns an errno. Makes system calls only, as the child of a threaded process must.
int rename_all(const std::vector<Move>& moves) {
    for (std::size_t done = 0; done < moves.size(); ++done) {
        if (std::rename(moves[done].from.c_str(), moves[done].to.c_str()) == 0) continue;
        const int error = errno;
        while (done-- > 0) std::rename(moves[done].to.c_str(), moves[done].from.c_str());
        return error;
    }
    return 0;
}

}  // namespace

std::error_code move_all_or_none(const std::vector<Move>& moves) {
    // No system call renames several files at once. A child in a session of its own outlives a kill of this process
    // or its group, and holds the folder's lock until it is done.
    const pid_t child = fork();
    if (child < 0) return {rename_all(moves), std::generic_category()};
    if (child == 0) {
        sigset_t all;
        sigfillset(&all);
        sigprocmask(SIG_BLOCK, &all, nullptr);
        setsid();
        _exit(rename_all(moves));
    }
    int status = 0;
    while (waitpid(child, &status, 0) < 0 && errno == EINTR) continue;
    return {WIFEXITED(status) ? WEXITSTATUS(status) : EINTR, std::generic_category()};
}

}  // namespace slatwright
