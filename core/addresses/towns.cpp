#include "addresses/towns.h"

#include "addresses/tokens.h"
#include "domain/wording.h"
#include "io/text/strings.h"

#include <zlib.h>

#include <charconv>
#include <cmath>
#include <deque>
#include <ranges>
#include <unordered_map>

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

double decimalIn(std::string_view text) {
    double value = 0;
    std::from_chars(text.data(), text.data() + text.size(), value);
    return value;
}

using Codes = std::unordered_map<std::string, std::string>;

struct World {
    std::deque<Town> towns;
    std::unordered_map<std::string, std::vector<const Town*>> byName;
    Codes countries;
    Codes states;

    void addTown(const std::vector<std::string_view>& fields) {
        // At one density, a town's radius grows with the root of its population.
        const double reach = std::clamp(400 * std::sqrt(decimalIn(fields[2])), 3000.0, 25'000.0);
        const Position centre{decimalIn(fields[1]), decimalIn(fields[0])};
        towns.push_back({{centre, Certainty::Town, joined(std::array{fields[5], fields[4]})},
                         reach,
                         false,
                         lowerCase(fields[3]),
                         lowerCase(fields[4])});
        for (const std::string_view name : fields | std::views::drop(5)) {
            if (std::vector<const Town*>& namesakes = byName[placeKey(name)];
                namesakes.empty() || namesakes.back() != &towns.back()) {
                namesakes.push_back(&towns.back());
            }
        }
    }

    World() {
        std::vector<Bytef> bytes(8U << 20U);
        uLongf size = bytes.size();
        if (uncompress(bytes.data(), &size, &routewrightTowns, &routewrightTownsEnd - &routewrightTowns) != Z_OK) {
            throw std::logic_error("The built-in towns do not match this program.");
        }
        const std::string text(bytes.data(), bytes.data() + size);
        for (const std::string_view line : splitAtAny(text, "\n")) {
            const std::vector<std::string_view> fields = splitAtAny(line, "\t");
            if (isDigit(fields[0].back())) {
                addTown(fields);
                continue;
            }
            for (const std::string_view name : fields | std::views::drop(1)) {
                (fields[0] == "state" ? states : countries).emplace(placeKey(name), lowerCase(fields[1]));
            }
        }
    }
};

const World& world() {
    static const World shared;
    return shared;
}

std::string codeIn(const Codes& codes, const std::string& key) {
    const auto found = codes.find(key);
    return found == codes.end() ? "" : found->second;
}

} // namespace

std::span<const Town* const> townsNamed(const std::string& key) {
    const auto found = world().byName.find(key);
    return found == world().byName.end() ? std::span<const Town* const>() : found->second;
}

std::string countryNamed(const std::string& key) {
    return codeIn(world().countries, key);
}

std::string stateNamed(const std::string& key) {
    return codeIn(world().states, key);
}

} // namespace routewright::addresses
