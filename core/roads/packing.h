#pragma once

#include <algorithm>
#include <cstring>
#include <functional>
#include <span>
#include <string>
#include <vector>

/// Values for the cache, as they lie in memory. Its files are this machine's own, and have a checksum.
namespace routewright::roads {

/// Part of the key of all that is packed. It must rise with any change to what is kept, or to how it is worked out.
inline constexpr std::string_view packingVersion = ROUTEWRIGHT_VERSION " 4";

class Packer {
public:
    template <class Value>
        requires std::is_trivially_copyable_v<Value>
    void operator()(const Value& value) {
        add(std::as_bytes(std::span(&value, 1)));
    }
    /// A string, or a vector.
    template <std::ranges::contiguous_range Values>
        requires(!std::is_trivially_copyable_v<Values>)
    void operator()(const Values& values) {
        (*this)(values.size());
        if constexpr (std::is_trivially_copyable_v<typename Values::value_type>) {
            add(std::as_bytes(std::span(values)));
        } else {
            std::ranges::for_each(values, std::ref(*this));
        }
    }
    /// One whose static `pack` hands each member to a packer or an unpacker.
    template <class Value>
        requires requires(Value value, Packer packer) { Value::pack(value, packer); }
    void operator()(const Value& value) {
        Value::pack(value, *this);
    }

    std::string bytes;

private:
    void add(std::span<const std::byte> more) {
        if (!more.empty()) {
            bytes.resize(bytes.size() + more.size());
            std::memcpy(&bytes[bytes.size() - more.size()], more.data(), more.size());
        }
    }
};

class Unpacker {
public:
    /// The bytes must outlive it.
    explicit Unpacker(std::string_view bytes) : bytes_(bytes) {}

    /// True if all was there, and nothing is left.
    [[nodiscard]] bool isWhole() const { return hasSufficed_ && bytes_.empty(); }

    template <class Value>
        requires std::is_trivially_copyable_v<Value>
    void operator()(Value& value) {
        take(&value, sizeof(Value));
    }
    template <std::ranges::contiguous_range Values>
        requires(!std::is_trivially_copyable_v<Values>)
    void operator()(Values& values) {
        size_t count = 0;
        (*this)(count);
        hasSufficed_ = hasSufficed_ && count <= bytes_.size();
        values.resize(hasSufficed_ ? count : 0);
        if constexpr (std::is_trivially_copyable_v<typename Values::value_type>) {
            take(values.data(), values.size() * sizeof(typename Values::value_type));
        } else {
            std::ranges::for_each(values, std::ref(*this));
        }
    }
    template <class Value>
        requires requires(Value value, Unpacker unpacker) { Value::pack(value, unpacker); }
    void operator()(Value& value) {
        Value::pack(value, *this);
    }

private:
    void take(void* target, size_t size) {
        hasSufficed_ = hasSufficed_ && size <= bytes_.size();
        if (hasSufficed_ && size > 0) {
            std::memcpy(target, bytes_.data(), size);
            bytes_.remove_prefix(size);
        }
    }

    std::string_view bytes_;
    bool hasSufficed_ = true;
};

/// Hands each to the packer or unpacker.
void packEach(auto& packer, auto&... members) {
    (packer(members), ...);
}

} // namespace routewright::roads
