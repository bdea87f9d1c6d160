#include "domain/vocabulary.h"

#include "domain/feature.h"

#include <algorithm>

namespace routewright {

bool SettingInfo::appliesTo(const Scenario& scenario) const {
    return preset == scenario.settings.model || (isOffered != nullptr ? isOffered(scenario) : !preset);
}

std::span<const SettingInfo> knownSettings() {
    static const std::vector<SettingInfo> all = [] {
        std::vector<SettingInfo> list(basicSettings().begin(), basicSettings().end());
        for (const Feature* feature : features()) {
            list.insert(list.end(), feature->settings.begin(), feature->settings.end());
        }
        return list;
    }();
    return all;
}

std::string matchKey(std::string_view name) {
    std::string key;
    for (const char letter : name) {
        if (!std::string_view(" \t\r\n_-").contains(letter)) {
            key += letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
        }
    }
    return key;
}

const SettingInfo* recogniseSetting(std::string_view key) {
    const std::string wanted = matchKey(key);
    const auto known = knownSettings();
    const auto found =
        std::ranges::find_if(known, [&](const SettingInfo& info) { return matchKey(info.key) == wanted; });
    return found == known.end() ? nullptr : &*found;
}

} // namespace routewright
