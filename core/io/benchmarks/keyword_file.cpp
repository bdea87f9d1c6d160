#include "io/benchmarks/keyword_file.h"

#include "domain/wording.h"
#include "io/text/strings.h"

#include <fmt/core.h>

#include <algorithm>

namespace routewright::benchmarks {

KeywordFile::KeywordFile(Lines lines, std::span<const std::string_view> knownKeywords) {
    const auto isKeyword = [](const Line& line) { return line.text[0] >= 'A' && line.text[0] <= 'Z'; };
    for (auto line = lines.begin(); line != lines.end();) {
        const auto next = std::find_if(line + 1, lines.end(), isKeyword);
        const size_t end = std::min(line->text.find_first_of(": \t"), line->text.size());
        const std::string_view keyword = line->text.substr(0, end);
        if (!std::ranges::contains(knownKeywords, keyword)) {
            throw FormatError(line->number, fmt::format("The keyword {} is not supported.", inQuotes(keyword)));
        }
        const Line head{line->number, line->text, splitAtAny(line->text.substr(end), ": \t")};
        if (!entries_.emplace(keyword, Entry{head, Lines(line + 1, next)}).second && keyword != "COMMENT") {
            throw FormatError(line->number, fmt::format("{} is given twice.", keyword));
        }
        line = next;
    }
}

const KeywordFile::Entry& KeywordFile::entry(std::string_view keyword) const {
    if (!has(keyword)) {
        throw FormatError(0, fmt::format("{} is missing.", keyword));
    }
    return entries_.at(keyword);
}

std::string_view KeywordFile::word(std::string_view keyword) const {
    const Line& head = entry(keyword).head;
    head.expectWords(1);
    return head.words[0];
}

std::string KeywordFile::numberOrBlank(std::string_view keyword) const {
    return has(keyword) ? entry(keyword).head.digits(0) : "";
}

const Line& KeywordFile::numberedLine(std::string_view section, int node, int count) const {
    const Entry& found = entry(section);
    if (std::ssize(found.body) != count) {
        throw FormatError(found.head.number, fmt::format("{} has {} lines, and DIMENSION calls for {}.", section,
                                                         found.body.size(), count));
    }
    const Line& line = found.body[node - 1];
    if (line.whole(0) != node) {
        throw FormatError(line.number, fmt::format("Node {} should come here.", node));
    }
    return line;
}

} // namespace routewright::benchmarks
