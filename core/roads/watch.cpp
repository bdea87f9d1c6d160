#include "roads/watch.h"

#include <algorithm>
#include <atomic>
#include <condition_variable>
#include <future>
#include <mutex>
#include <thread>
#include <utility>

namespace routewright::roads {
namespace {

thread_local const Watch::Options* innermost = nullptr;

} // namespace

Watch::Watch(Options given) : options_(std::move(given)), outer_(std::exchange(innermost, &options_)) {}

Watch::~Watch() {
    innermost = outer_;
}

const Watch::Options& Watch::current() {
    static const Options defaults;
    return innermost != nullptr ? *innermost : defaults;
}

void checkForStop() {
    if (Watch::current().stop.stop_requested()) {
        throw Failure("It was stopped.", "Nothing has changed.");
    }
}

void report(std::string_view step, double share) {
    checkForStop();
    if (Watch::current().onProgress && !step.empty()) {
        Watch::current().onProgress(step, share);
    }
}

void pause(double seconds) {
    std::mutex mutex;
    std::unique_lock lock(mutex);
    std::condition_variable_any().wait_for(lock, Watch::current().stop, std::chrono::duration<double>(seconds),
                                           [] { return false; });
    checkForStop();
}

int workerCount() {
    static const int count = static_cast<int>(std::clamp(std::thread::hardware_concurrency(), 1U, 64U));
    return count;
}

void inParallel(size_t count, std::string_view step, const std::function<void(size_t, int)>& work) {
    const size_t batch = std::clamp<size_t>(count / 500, 1, 256);
    std::atomic<size_t> next = 0;
    const auto run = [&, stop = Watch::current().stop](int worker) {
        for (size_t first = next.fetch_add(batch); first < count && !stop.stop_requested();
             first = next.fetch_add(batch)) {
            if (worker == 0) {
                report(step, static_cast<double>(first) / static_cast<double>(count));
            }
            for (size_t index = first; index < std::min(first + batch, count); ++index) {
                work(index, worker);
            }
        }
    };
    std::vector<std::future<void>> helpers;
    for (int worker = 1; worker < workerCount() && std::cmp_less(worker, count); ++worker) {
        helpers.push_back(std::async(std::launch::async, run, worker));
    }
    run(0);
    std::ranges::for_each(helpers, &std::future<void>::get);
    checkForStop();
}

} // namespace routewright::roads
