#include "io/workbook/isolation.h"

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <tuple>

namespace routewright::workbook {
namespace {

constexpr unsigned mostSeconds = 60;

[[noreturn]] void serve(const std::function<std::string()>& work, int pipe) {
    for (const int fault : {SIGSEGV, SIGBUS, SIGABRT, SIGFPE, SIGALRM}) {
        std::ignore = std::signal(fault, SIG_DFL);
    }
    const rlimit noCoreDump{};
    setrlimit(RLIMIT_CORE, &noCoreDump);
    alarm(mostSeconds);
    try {
        const std::string result = work();
        for (size_t done = 0; done < result.size();) {
            const ssize_t count = write(pipe, &result[done], result.size() - done);
            if (count < 0 && errno != EINTR) {
                std::_Exit(EXIT_FAILURE);
            }
            done += count > 0 ? count : 0;
        }
    } catch (...) {
        std::_Exit(EXIT_FAILURE);
    }
    std::_Exit(EXIT_SUCCESS);
}

} // namespace

std::optional<std::string> inIsolation(const std::function<std::string()>& work) {
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC) != 0) {
        return std::nullopt;
    }
    const pid_t child = fork();
    if (child == 0) {
        serve(work, ends[1]);
    }
    close(ends[1]);
    std::string result;
    std::array<char, 4096> buffer{};
    for (ssize_t count = 1; count > 0 || (count < 0 && errno == EINTR);) {
        count = read(ends[0], buffer.data(), buffer.size());
        result.append(buffer.data(), count > 0 ? count : 0);
    }
    close(ends[0]);
    int status = -1;
    while (child > 0 && waitpid(child, &status, 0) < 0 && errno == EINTR) {
    }
    return status == 0 ? std::optional(std::move(result)) : std::nullopt;
}

} // namespace routewright::workbook
