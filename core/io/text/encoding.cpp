#include "io/text/encoding.h"

#include <iconv.h>
#include <uchardet.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <memory>
#include <string_view>

namespace routewright {
namespace {

using namespace std::string_view_literals;

std::optional<std::string> convert(std::string& bytes, const char* from, const char* to = "UTF-8") {
    iconv_t handle = iconv_open(to, from);
    if (std::bit_cast<std::intptr_t>(handle) == -1) {
        return std::nullopt;
    }
    const std::unique_ptr<void, decltype(&iconv_close)> closer(handle, iconv_close);
    std::string converted;
    std::array<char, 1U << 14U> buffer{};
    char* input = bytes.data();
    for (size_t inputLeft = bytes.size(); inputLeft > 0;) {
        char* output = buffer.data();
        size_t outputLeft = buffer.size();
        iconv(handle, &input, &inputLeft, &output, &outputLeft);
        if (outputLeft == buffer.size()) {
            return std::nullopt;
        }
        converted.append(buffer.data(), output);
    }
    return converted;
}

const char* unicodeEncodingOf(std::string_view bytes) {
    if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv)) {
        return bytes[0] == 0 ? "UTF-32BE" : "UTF-32LE";
    }
    // A header begins in ASCII, so without a byte-order mark its zero bytes give UTF-16 away.
    if (bytes.starts_with("\xFF\xFE") || (bytes.size() > 3 && bytes[1] == 0 && bytes[3] == 0)) {
        return "UTF-16LE";
    }
    if (bytes.starts_with("\xFE\xFF") || (bytes.size() > 3 && bytes[0] == 0 && bytes[2] == 0)) {
        return "UTF-16BE";
    }
    return nullptr;
}

std::string guessCodePage(std::string_view bytes) {
    const std::unique_ptr<uchardet, decltype(&uchardet_delete)> detector(uchardet_new(), uchardet_delete);
    uchardet_handle_data(detector.get(), bytes.data(), bytes.size());
    uchardet_data_end(detector.get());
    const std::string guess = uchardet_get_charset(detector.get());
    // A few accents are too little to go by, and Western Windows is by far the likeliest source.
    const auto accents = std::ranges::count_if(bytes, [](unsigned char byte) { return byte >= 0x80; });
    return guess.empty() || guess == "UTF-8" || guess == "ISO-8859-1" || accents < 20 ? "WINDOWS-1252" : guess;
}

} // namespace

std::optional<DecodedText> decodeText(std::string bytes) {
    std::optional<std::string> text;
    std::string codePage;
    if (const char* encoding = unicodeEncodingOf(bytes)) {
        text = convert(bytes, encoding);
    } else if (convert(bytes, "UTF-8", "UTF-16")) {
        text = std::move(bytes);
    } else {
        codePage = guessCodePage(bytes);
        text = convert(bytes, codePage.c_str());
    }
    if (!text || text->contains('\0')) {
        return std::nullopt;
    }
    while (text->starts_with("\uFEFF")) {
        text->erase(0, "\uFEFF"sv.size());
    }
    // Old Windows tools end a file with Ctrl-Z.
    if (text->ends_with('\x1A')) {
        text->pop_back();
    }
    return DecodedText{.utf8 = std::move(*text), .guessedCodePage = codePage};
}

} // namespace routewright
