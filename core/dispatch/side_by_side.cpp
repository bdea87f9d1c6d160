#include "dispatch/side_by_side.h"

#include <atomic>
#include <experimental/scope>
#include <future>
#include <vector>

namespace routewright::dispatch {

void runSideBySide(int count, int threads, const std::function<void(int)>& task, const std::function<void()>& tick,
                   std::stop_source stop) {
    using namespace std::chrono_literals;
    std::atomic<int> next = 0;
    std::vector<std::future<void>> workers;
    const std::experimental::scope_fail onFailure([&] { stop.request_stop(); });
    for (int thread = 0; thread < std::min(count, threads); ++thread) {
        workers.push_back(std::async(std::launch::async, [&] {
            for (int index = next++; index < count; index = next++) {
                task(index);
            }
        }));
    }
    for (std::future<void>& worker : workers) {
        while (worker.wait_for(100ms) != std::future_status::ready) {
            tick();
        }
        worker.get();
    }
}

} // namespace routewright::dispatch
