#include "interrupt.h"

#include <pthread.h>

namespace routewright::cli {

// A signal handler may not touch a stop_source, so the signals are blocked and a thread waits for them.
InterruptWatcher::InterruptWatcher() {
    sigemptyset(&signals_);
    sigaddset(&signals_, SIGINT);
    sigaddset(&signals_, SIGTERM);
    pthread_sigmask(SIG_BLOCK, &signals_, nullptr);
    watcher_ = std::jthread([this](const std::stop_token& done) {
        int signal = 0;
        while (!done.stop_requested() && sigwait(&signals_, &signal) == 0) {
            interrupted_.request_stop();
        }
    });
}

InterruptWatcher::~InterruptWatcher() {
    watcher_.request_stop();
    pthread_kill(watcher_.native_handle(), SIGINT);
}

} // namespace routewright::cli
