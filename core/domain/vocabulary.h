#pragma once

#include "domain/columns.h"
#include "domain/names.h"

#include <optional>
#include <span>
#include <string>
#include <string_view>

/// Every setting that Routewright knows, in one place for the readers and the window.
namespace routewright {

class Cell;
struct Scenario;

/// For a setting that is one of a few words.
struct Choices {
    std::span<const std::string_view> words{};
    std::string_view titles; ///< For the window, separated by bars.
    void (*choose)(Settings& settings, int index) = nullptr;
    int (*chosen)(const Settings& settings) = nullptr;
};

/// The members lead from the settings to the enumeration.
template <auto... Members>
consteval Choices choicesAt(std::string_view titles) {
    using Enum = std::remove_reference_t<decltype((std::declval<Settings&>().*....*Members))>;
    return {wordsFor<Enum>, titles,
            [](Settings& settings, int index) { (settings.*....*Members) = static_cast<Enum>(index); },
            [](const Settings& settings) { return static_cast<int>((settings.*....*Members)); }};
}

struct SettingInfo {
    std::string_view key;
    std::string_view title; ///< For the window. %1 stands for the distance unit.
    std::string_view help;
    std::string_view blank = "No limit"; ///< What no value means.
    Measure measure = Measure::None;
    Choices choices;
    void (*read)(const Cell& value, Settings& settings) = nullptr; ///< Unless it has choices.
    /// The model in which it comes first. Only `dispatch` keeps its settings to itself.
    std::optional<ModelKind> preset = std::nullopt;
    /// Whether it is worth showing while it is blank, outside its model. If null, it is unless it has a model.
    bool (*isOffered)(const Scenario& scenario) = nullptr;

    [[nodiscard]] bool appliesTo(const Scenario& scenario) const;
};

/// Those of travel and units, which io/scenario/read_settings.cpp defines with their readers.
[[nodiscard]] std::span<const SettingInfo> basicSettings();

/// The basic ones, and then those of the features.
[[nodiscard]] std::span<const SettingInfo> knownSettings();

/// Lower case, without spaces and separators, so that "Shift start" matches shift_start.
[[nodiscard]] std::string matchKey(std::string_view name);

[[nodiscard]] const SettingInfo* recogniseSetting(std::string_view key);

} // namespace routewright
