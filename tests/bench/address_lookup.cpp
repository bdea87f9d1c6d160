// For addresses.py: looks each line of the input up in an extract, and prints how sure it is, where, and as what.
// The command line would go on to find the roads between them, and writes nothing if one is not found.
#include "addresses/gazetteer.h"
#include "domain/clock.h"

#include <fmt/core.h>

#include <iostream>

using namespace routewright;

int main(int count, char** arguments) try {
    if (count != 2) {
        std::cerr << "Usage: address_lookup EXTRACT <addresses\n";
        return 2;
    }
    const Clock::time_point start = Clock::now();
    const addresses::Gazetteer gazetteer(arguments[1], {});
    const double reading = secondsSince(start);
    for (std::string address; std::getline(std::cin, address);) {
        const std::optional<AddressMatch> found = gazetteer.find(address);
        const AddressMatch match = found.value_or(AddressMatch());
        std::cout << fmt::format("{}\t{}\t{}\t{}\n", found ? wordFor(match.certainty) : "none", match.position.x,
                                 match.position.y, match.label);
    }
    std::cerr << fmt::format("read in {:.2f} s, looked up in {:.2f} s", reading, secondsSince(start) - reading);
} catch (const std::exception& failure) {
    std::cerr << failure.what() << '\n';
    return 1;
}
