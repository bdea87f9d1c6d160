#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <string_view>

namespace routewright::workbook {

/// An XML element. Names come without their namespace.
class Element {
public:
    Element(const char* name, const char** attributes) : name_(localName(name)), attributes_(attributes) {}

    [[nodiscard]] std::string_view name() const { return name_; }
    /// Empty if it has no such attribute.
    [[nodiscard]] std::string_view operator[](std::string_view attribute) const;
    /// `absent` if it has none, or that is not a whole number from 0 up.
    [[nodiscard]] long long count(std::string_view attribute, long long absent) const;

    [[nodiscard]] static std::string_view localName(std::string_view name) { return name.substr(name.find(':') + 1); }

private:
    std::string_view name_;
    const char** attributes_;
};

struct XmlHandlers {
    std::function<void(const Element&)> onStart;
    std::function<void(std::string_view name)> onEnd = [](std::string_view /*name*/) {};
    std::function<void(std::string_view text)> onText = [](std::string_view /*text*/) {};
};

/// A zip file of XML parts. It throws Unreadable if it is damaged, or unpacks to more than the limit.
class Package {
public:
    explicit Package(const std::filesystem::path& file);

    [[nodiscard]] bool has(const std::string& part) const;

    /// It streams, so no part is ever whole in memory.
    void parse(const std::string& part, const XmlHandlers& handlers);

private:
    std::shared_ptr<void> zip_;
    long long unpacked_ = 0;
};

} // namespace routewright::workbook
