#include "tests/fuzz/targets.h"

#include <cstdlib>

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer calls it by this name.
extern "C" int LLVMFuzzerTestOneInput(const char* data, size_t size) {
    // NOLINTNEXTLINE(concurrency-mt-unsafe): nothing changes the environment.
    static const char* const target = std::getenv("ROUTEWRIGHT_FUZZ_TARGET");
    routewright::testing::fuzz(target != nullptr ? target : "", {data, size});
    return 0;
}
