#pragma once

#include "routewright/problem.h"

#include <filesystem>
#include <functional>
#include <stdexcept>
#include <stop_token>
#include <string>

namespace routewright::roads {

/// Ends the work on roads or addresses. Whoever began it turns this into a Problem.
struct Failure : std::runtime_error {
    Failure(const std::string& message, std::string advice) : runtime_error(message), remedy(std::move(advice)) {}

    std::string remedy;
};

/// Follows, and may stop, the slow work that loading does on this thread while the watch lives. Any edit, study or
/// project may come to load roads, so it is not handed down through all of them.
class Watch {
public:
    struct Options {
        /// `share` is from 0 to 1. It may be called from any thread, but from one at a time.
        std::function<void(std::string_view step, double share)> onProgress;
        std::stop_token stop;
        std::filesystem::path cacheFolder; ///< If empty, nothing is kept on disk.
        bool preparesPaths = false;        ///< Even where the cache has all legs.
    };

    explicit Watch(Options given);
    ~Watch();
    Watch(const Watch&) = delete;
    Watch& operator=(const Watch&) = delete;

    /// The defaults, if there is no watch.
    [[nodiscard]] static const Options& current();

private:
    Options options_;
    const Options* outer_;
};

/// These throw a Failure once a stop is asked for.
void report(std::string_view step, double share);
void checkForStop();
void pause(double seconds);

[[nodiscard]] int workerCount();

/// Calls work(index, worker) on all cores, with `worker` below workerCount(). An empty step is not reported.
void inParallel(size_t count, std::string_view step, const std::function<void(size_t, int)>& work);

} // namespace routewright::roads
