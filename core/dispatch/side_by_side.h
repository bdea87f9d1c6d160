#pragma once

#include <functional>
#include <stop_token>

namespace routewright::dispatch {

/// Runs the tasks from 0 up on so many threads, while the caller's thread calls `tick` ten times a second. Should
/// anything throw, it requests the stop, so that the other tasks end soon.
void runSideBySide(int count, int threads, const std::function<void(int)>& task, const std::function<void()>& tick,
                   std::stop_source stop);

} // namespace routewright::dispatch
