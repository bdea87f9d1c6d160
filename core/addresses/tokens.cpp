#include "addresses/tokens.h"

#include "domain/word_lists.h"

#include <unicode/normalizer2.h>
#include <unicode/uchar.h>

#include <algorithm>
#include <array>

namespace routewright::addresses {
namespace {

constexpr size_t mostTokens = 60;
constexpr size_t longestAddress = 1000;

using Replacement = std::pair<const char16_t*, const char16_t*>;

void replaceIn(icu::UnicodeString& text, std::initializer_list<Replacement> replacements) {
    for (const auto& [from, to] : replacements) {
        text.findAndReplace(from, to);
    }
}

std::u16string inOneCase(std::string_view text) {
    icu::UnicodeString letters = icu::UnicodeString::fromUTF8(text.substr(0, longestAddress));
    if (std::ranges::any_of(text, [](unsigned char byte) { return byte >= 0x80; })) {
        // Unicode would turn 12½ into 121/2, and keeps Turkish i's apart that other keyboards cannot type.
        replaceIn(letters, {{u"½", u" 1/2"}, {u"¼", u" 1/4"}, {u"¾", u" 3/4"}, {u"°", u"o"}, {u"№", u" no "}});
        replaceIn(letters, {{u"İ", u"i"}, {u"ı", u"i"}, {u"´", u"'"}, {u"’", u"'"}, {u"ʼ", u"'"}});
    }
    UErrorCode status = U_ZERO_ERROR;
    letters = icu::Normalizer2::getNFKCCasefoldInstance(status)->normalize(letters, status);
    return {letters.getBuffer(), static_cast<size_t>(letters.length())};
}

/// Japan's "一丁目9番1号" is also written "1-9-1".
void shortenBlockNumbers(std::u16string& text) {
    constexpr std::u16string_view numerals = u"一二三四五六七八九十";
    for (size_t end = text.find(u"丁目"); end != std::u16string::npos; end = text.find(u"丁目", end + 3)) {
        size_t first = end;
        while (first > 0 && end - first < 3 && numerals.contains(text[first - 1])) {
            --first;
        }
        size_t value = 0;
        for (size_t at = first; at < end; ++at) {
            const size_t numeral = numerals.find(text[at]) + 1;
            value = numeral == 10 ? 10 * std::max(value, 1UZ) : value + numeral;
        }
        const std::string digits = first < end ? std::to_string(value) : "";
        text.replace(first, end - first, std::u16string(digits.begin(), digits.end()));
    }
    for (size_t at = 1; at < text.size(); ++at) {
        for (const std::u16string_view counter : {u"丁目", u"番地", u"番", u"号", u"號", u"ー", u"の"}) {
            if (u_isdigit(text[at - 1]) != 0 && std::u16string_view(text).substr(at).starts_with(counter)) {
                text.replace(at, counter.size(), u"-");
            }
        }
    }
}

enum class Glyph : std::uint8_t { Other, Digit, Letter, Ideograph };

Glyph glyphOf(char16_t unit) {
    if (u_isdigit(unit) != 0) {
        return Glyph::Digit;
    }
    // Kana are written without spaces too.
    if (u_hasBinaryProperty(unit, UCHAR_IDEOGRAPHIC) != 0 || (unit > 0x3040 && unit < 0x3100 && unit != u'・')) {
        return Glyph::Ideograph;
    }
    return (U_GET_GC_MASK(unit) & (U_GC_L_MASK | U_GC_M_MASK | U_GC_CS_MASK)) != 0 ? Glyph::Letter : Glyph::Other;
}

Gap gapOf(char16_t unit) {
    if (std::u16string_view(u",;\n\r#()[]|、،").contains(unit)) {
        return Gap::Comma;
    }
    if (std::u16string_view(u"/\\⁄").contains(unit)) {
        return Gap::Slash;
    }
    return u_hasBinaryProperty(unit, UCHAR_DASH) != 0 ? Gap::Dash : Gap::Space;
}

class Tokenizer {
public:
    Tokens split(std::u16string_view text) && {
        for (const char16_t unit : text) {
            take(unit);
        }
        endToken();
        tokens_.resize(std::min(tokens_.size(), mostTokens));
        return std::move(tokens_);
    }

private:
    void take(char16_t unit) {
        if (unit == u'\'' || unit == u'`') {
            // An elided article is a word of its own, but the s of "King's" is not.
            if (glyph_ == Glyph::Letter && isAmong(utf8(), "l d dell dall all sant")) {
                letters_.append(u'e');
                endToken();
                gap_ = Gap::Space;
            }
            return;
        }
        const Glyph glyph = glyphOf(unit);
        if (glyph != glyph_ || glyph == Glyph::Ideograph) {
            endToken(unit == u'.' || unit == u':' ? static_cast<char>(unit) : '\0');
        }
        if (glyph == Glyph::Other) {
            spaces_ += unit == u' ' ? 1 : 0;
            gap_ = std::max(gap_, gapOf(unit));
            if (unit == u'#' && !tokens_.empty()) {
                tokens_.back().stop = '#';
            }
        } else {
            letters_.append(glyph == Glyph::Digit ? static_cast<char16_t>(u'0' + u_charDigitValue(unit)) : unit);
            gap_ = glyph == Glyph::Ideograph ? std::max(gap_, Gap::Space) : gap_;
        }
        glyph_ = glyph;
    }

    [[nodiscard]] std::string utf8() const {
        std::string text;
        return letters_.toUTF8String(text);
    }

    void endToken(char stop = 0) {
        std::string accented = utf8();
        letters_.remove();
        Token token{foldedName(accented), std::move(accented), gap_, stop};
        if (token.text.empty()) {
            return;
        }
        // A dash between spaces parts an address as a comma does, except in "12 - 14".
        const auto isShortNumber = [](const Token& one) { return one.isNumber() && one.text.size() <= 3; };
        if (gap_ == Gap::Dash && spaces_ > 1 && !(isShortNumber(token) && isShortNumber(tokens_.back()))) {
            token.gap = Gap::Comma;
        }
        tokens_.push_back(std::move(token));
        gap_ = glyph_ == Glyph::Ideograph ? Gap::Space : Gap::None;
        spaces_ = 0;
    }

    Tokens tokens_;
    icu::UnicodeString letters_;
    Glyph glyph_ = Glyph::Other;
    Gap gap_ = Gap::Comma;
    int spaces_ = 0;
};

} // namespace

bool Token::isLetter() const {
    const auto lead = static_cast<unsigned char>(text.front());
    return !isNumber() && (text.size() == 1 || (text.size() == 2 && lead >= 0xC2 && lead <= 0xD4));
}

Tokens tokensOf(std::string_view text) {
    std::u16string letters = inOneCase(text);
    if (std::ranges::any_of(letters, [](char16_t unit) { return unit > 0x3000; })) {
        shortenBlockNumbers(letters);
    }
    return Tokenizer().split(letters);
}

bool endsOrdinal(TokenSpan tokens, size_t at, bool mayBeLetter) {
    if (at == 0 || at >= tokens.size() || !tokens[at - 1].isNumber() ||
        (tokens[at].gap != Gap::None && tokens[at].gap != Gap::Dash)) {
        return false;
    }
    const std::string& ending = tokens[at].text;
    return isAmong(ending, "st nd rd th er ere re eme o go я ая ья и ыи ои ии ое ье го ого ης ου") ||
           (mayBeLetter && isAmong(ending, "e a е а η"));
}

std::string placeKey(TokenSpan tokens) {
    constexpr auto shortForms = std::to_array<std::pair<std::string_view, std::string_view>>(
        {{"saint", "st"}, {"sankt", "st"}, {"sint", "st"}, {"sainte", "ste"}, {"mount", "mt"}, {"fort", "ft"}});
    std::string key;
    for (const Token& token : tokens) {
        const auto* found = std::ranges::find(shortForms, token.text, [](const auto& form) { return form.first; });
        key += found == shortForms.end() ? std::string_view(token.text) : found->second;
    }
    return key;
}

std::string placeKey(std::string_view name) {
    return placeKey(tokensOf(name));
}

std::string withUmlautsSpelt(std::string_view name) {
    icu::UnicodeString letters = icu::UnicodeString::fromUTF8(name);
    replaceIn(letters, {{u"ä", u"ae"}, {u"ö", u"oe"}, {u"ü", u"ue"}, {u"Ä", u"Ae"}, {u"Ö", u"Oe"}, {u"Ü", u"Ue"}});
    replaceIn(letters, {{u"å", u"aa"}, {u"ø", u"oe"}, {u"æ", u"ae"}, {u"Å", u"Aa"}, {u"Ø", u"Oe"}, {u"œ", u"oe"}});
    std::string spelt;
    return letters.toUTF8String(spelt);
}

} // namespace routewright::addresses
