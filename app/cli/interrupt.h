#pragma once

#include <csignal>
#include <stop_token>
#include <thread>

namespace routewright::cli {

/// While it lives, Ctrl-C and SIGTERM request a stop instead of ending the program. Make it before any other thread.
class InterruptWatcher {
public:
    InterruptWatcher();
    InterruptWatcher(const InterruptWatcher&) = delete;
    InterruptWatcher(InterruptWatcher&&) = delete;
    InterruptWatcher& operator=(const InterruptWatcher&) = delete;
    InterruptWatcher& operator=(InterruptWatcher&&) = delete;
    ~InterruptWatcher();

    [[nodiscard]] std::stop_token token() const { return interrupted_.get_token(); }

private:
    sigset_t signals_{};
    std::stop_source interrupted_;
    std::jthread watcher_;
};

} // namespace routewright::cli
