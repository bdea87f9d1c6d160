#pragma once

#include "roads/watch.h"

#include <QString>

#include <sys/resource.h>

#include <csignal>

namespace routewright::testing {

/// The message of the Failure that it throws, or "none".
template <class Act>
QString failureIn(const Act& act) {
    try {
        act();
    } catch (const roads::Failure& failure) {
        return failure.remedy.empty() ? "no remedy" : failure.what();
    }
    return "none";
}

/// As failureIn(), while no file can grow beyond that size, as on a disk that fills up.
template <class Act>
QString failureOnAFullDisk(rlim_t bytes, const Act& act) {
    rlimit usual{};
    getrlimit(RLIMIT_FSIZE, &usual);
    const rlimit small{bytes, usual.rlim_max};
    std::signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &small);
    QString failure = failureIn(act);
    setrlimit(RLIMIT_FSIZE, &usual);
    return failure;
}

} // namespace routewright::testing
