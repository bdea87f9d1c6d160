#include "addresses/towns.h"

#include "addresses/words.h"
#include "domain/headings.h"
#include "domain/wording.h"
#include "io/text/strings.h"

#include <zlib.h>

#include <charconv>
#include <map>
#include <ranges>

// GCC 14 has no #embed. tools/data/make_towns.py derives the file, and describes it.
asm(".pushsection .rodata\n"
    ".local routewrightTowns, routewrightTownsEnd\n"
    "routewrightTowns: .incbin \"" ROUTEWRIGHT_TOWNS_FILE "\"\n"
    "routewrightTownsEnd:\n"
    ".popsection");
extern "C" [[gnu::visibility("hidden")]] const Bytef routewrightTowns;
extern "C" [[gnu::visibility("hidden")]] const Bytef routewrightTownsEnd;

namespace routewright::addresses {
namespace {

double degreesIn(std::string_view text) {
    double value = 0;
    std::from_chars(text.data(), text.data() + text.size(), value);
    return value;
}

struct World {
    std::multimap<std::string, Town> towns;
    std::map<std::string, std::string> countries;
};

World readWorld() {
    std::vector<Bytef> bytes(8U << 20U);
    uLongf size = bytes.size();
    if (uncompress(bytes.data(), &size, &routewrightTowns, &routewrightTownsEnd - &routewrightTowns) != Z_OK) {
        throw std::logic_error("The built-in towns do not match this program.");
    }
    const std::string text(bytes.data(), bytes.data() + size);
    World world;
    for (const std::string_view line : splitAtAny(text, "\n")) {
        const std::vector<std::string_view> fields = splitAtAny(line, "\t");
        if (!isDigit(fields[0].back())) {
            for (const std::string_view name : fields) {
                world.countries.emplace(foldedName(name), foldedName(fields[0]));
            }
            continue;
        }
        const Town town{
            {{degreesIn(fields[1]), degreesIn(fields[0])}, Certainty::Town, joined(std::array{fields[4], fields[3]})},
            foldedName(fields[2]),
            foldedName(fields[3])};
        for (const std::string_view name : fields | std::views::drop(4)) {
            world.towns.emplace(keyOf(name), town);
        }
    }
    return world;
}

const World& world() {
    static const World shared = readWorld();
    return shared;
}

} // namespace

std::vector<Town> townsNamed(const std::string& key) {
    const auto [first, last] = world().towns.equal_range(key);
    const auto found = std::ranges::subrange(first, last) | std::views::values;
    return {found.begin(), found.end()};
}

std::string countryNamed(const std::string& key) {
    const auto found = world().countries.find(key);
    return found == world().countries.end() ? "" : found->second;
}

} // namespace routewright::addresses
