#include "signals.hpp"

#include <semaphore.h>

#include <atomic>
#include <csignal>
#include <thread>

#include "slatwright/project/output_folder.hpp"

namespace slatwright::cli {
namespace {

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
    std::signal(SIGXFSZ, SIG_IGN);  // A limit on file size then fails the write, as a full disk does.
}

}  // namespace slatwright::cli
