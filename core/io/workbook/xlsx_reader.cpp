#include "io/import/limits.h"
#include "io/text/strings.h"
#include "io/workbook/formats.h"
#include "io/workbook/xlsx_text.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <deque>
#include <map>

namespace routewright::workbook {
namespace {

/// What a cell's number format makes of its value.
struct Look {
    bool hasDate = false;
    bool hasTime = false;
    size_t digits = 0; ///< Of a whole number with zeros in front, as in 007.
};

Look lookOfCode(std::string_view code) {
    std::string letters;
    for (size_t at = 0; at < code.size() && code[at] != ';'; ++at) {
        const bool isElapsed = code[at] == '[' && at + 2 < code.size() &&
                               std::string_view("hHmMsS").contains(code[at + 1]) &&
                               (code[at + 2] == ']' || code[at + 2] == code[at + 1]);
        if (code[at] == '"' || (code[at] == '[' && !isElapsed)) {
            at = std::min(code.find(code[at] == '"' ? '"' : ']', at + 1), code.size());
        } else if (std::string_view("\\_*").contains(code[at])) {
            ++at;
        } else {
            letters += isElapsed ? 'h' : code[at];
        }
    }
    letters = lowerCase(letters);
    const bool hasTime = letters.find_first_of("hs") != std::string::npos;
    return {.hasDate = letters.find_first_of(hasTime ? "dy" : "dym") != std::string::npos,
            .hasTime = hasTime,
            .digits = letters.find_first_not_of('0') == std::string::npos ? letters.size() : 0};
}

/// By ECMA-376, part 1, 18.8.30.
Look lookOfBuiltIn(long long id) {
    return {.hasDate = (id >= 14 && id <= 17) || id == 22, .hasTime = (id >= 18 && id <= 22) || (id >= 45 && id <= 47)};
}

class XlsxReader {
public:
    XlsxReader(Package& package, SheetBuilder& sheets) : package_(&package), sheets_(&sheets) {}

    void read() {
        std::vector<std::pair<std::string, std::string>> listed;
        package_->parse("xl/workbook.xml", {[&](const Element& element) {
                            if (element.name() == "sheet") {
                                listed.emplace_back(element["name"], element["id"]);
                            } else if (element.name() == "workbookPr" &&
                                       (element["date1904"] == "1" || element["date1904"] == "true")) {
                                daysTo1970_ = 24'107;
                            }
                        }});
        std::map<std::string, std::string> sheetParts;
        std::map<std::string, std::string> otherParts;
        package_->parse("xl/_rels/workbook.xml.rels", {[&](const Element& element) {
                            const std::string_view type = element["Type"].substr(element["Type"].rfind('/') + 1);
                            const std::string target(element["Target"]);
                            (type == "worksheet" ? sheetParts[std::string(element["Id"])]
                                                 : otherParts[std::string(type)]) =
                                target.starts_with('/') ? target.substr(1) : "xl/" + target;
                        }});
        if (otherParts.contains("sharedStrings")) {
            readStrings(otherParts["sharedStrings"]);
        }
        if (otherParts.contains("styles")) {
            readLooks(otherParts["styles"]);
        }
        for (const auto& [name, id] : listed) {
            if (sheetParts.contains(id)) {
                sheets_->beginSheet(name);
                readSheet(sheetParts[id]);
            }
        }
    }

private:
    /// Text is collected from within these, but not from the phonetic reading of Japanese.
    void followText(std::string_view name, bool isStart) {
        isPhonetic_ = name == "rPh" ? isStart : isPhonetic_;
        isInText_ = isStart && !isPhonetic_ && (name == "t" || name == "v");
    }

    void parseWithText(const std::string& part, const XmlHandlers& handlers) {
        package_->parse(part, {[&](const Element& element) {
                                   followText(element.name(), true);
                                   handlers.onStart(element);
                               },
                               [&](std::string_view name) {
                                   followText(name, false);
                                   handlers.onEnd(name);
                               },
                               [&](std::string_view text) { text_ += isInText_ ? text : ""; }});
    }

    void readStrings(const std::string& part) {
        parseWithText(part, {[](const Element& /*element*/) {},
                             [&](std::string_view name) {
                                 if (name == "si") {
                                     if (std::ssize(strings_) == mostCells) {
                                         throw TooLarge(
                                             fmt::format("It has more than {} million texts.", mostCells / 1'000'000));
                                     }
                                     strings_.emplace_back(trimmed(unescaped(text_)));
                                     text_.clear();
                                 }
                             }});
    }

    void readLooks(const std::string& part) {
        std::map<long long, Look> custom;
        bool isInCellStyles = false;
        package_->parse(part, {[&](const Element& element) {
                                   const long long id = element.count("numFmtId", 0);
                                   isInCellStyles = isInCellStyles || element.name() == "cellXfs";
                                   if (element.name() == "numFmt") {
                                       custom.emplace(id, lookOfCode(element["formatCode"]));
                                   } else if (element.name() == "xf" && isInCellStyles) {
                                       looks_.push_back(custom.contains(id) ? custom[id] : lookOfBuiltIn(id));
                                   }
                               },
                               [&](std::string_view name) { isInCellStyles = isInCellStyles && name != "cellXfs"; }});
    }

    void readSheet(const std::string& part) {
        row_ = 0;
        parseWithText(part, {[&](const Element& element) {
                                 hasFormula_ = element.name() == "f" || (hasFormula_ && element.name() != "c");
                                 if (element.name() == "row") {
                                     row_ = element.count("r", row_ + 1);
                                     column_ = -1;
                                 } else if (element.name() == "c") {
                                     beginCell(element);
                                 }
                             },
                             [&](std::string_view name) {
                                 if (name == "c") {
                                     endCell();
                                 }
                             }});
    }

    void beginCell(const Element& element) {
        long long column = 0;
        for (const char letter : element["r"].substr(0, 4)) {
            column = letter >= 'A' && letter <= 'Z' ? (26 * column) + letter - 'A' + 1 : column;
        }
        column_ = column > 0 ? column - 1 : column_ + 1;
        type_ = element["t"];
        const long long style = element.count("s", 0);
        look_ = style < std::ssize(looks_) ? looks_[style] : Look();
        text_.clear();
    }

    void endCell() {
        double value = 0;
        const bool isNumber = std::from_chars(text_.data(), text_.data() + text_.size(), value).ec == std::errc();
        if (type_ == "s" && !text_.empty()) {
            const bool isIndex = isNumber && value >= 0 && value < static_cast<double>(strings_.size());
            if (!isIndex) {
                throw Unreadable("A cell refers to a text that is not there.");
            }
            put(strings_[static_cast<size_t>(value)]);
        } else if (text_.empty()) {
            // Read as blank, it would set no limit.
            put(hasFormula_ && type_ != "str" ? "#a formula that was never calculated" : "");
        } else if (type_ == "b") {
            put(value != 0 ? "TRUE" : "FALSE");
        } else if (isNumber && (type_.empty() || type_ == "n")) {
            putNumber(value);
        } else {
            put(unescaped(text_));
        }
    }

    void putNumber(double value) {
        // A cell that shows only its time may still hold a date.
        const bool isDate = look_.hasDate ? value >= 2 : look_.hasTime && value > 10'000;
        if (const std::optional<std::string> date = isDate ? dateOfDays(value - daysTo1970_) : std::nullopt) {
            put(look_.hasTime && !date->contains(' ') ? *date + " 0:00" : *date);
        } else if (look_.hasTime) {
            put(clockOfDays(value));
        } else if (look_.digits > 1 && value >= 0 && value == std::floor(value)) {
            put(fmt::format("{:0>{}}", figureText(value), look_.digits));
        } else {
            sheets_->putNumber(row_, column_, value);
        }
    }

    void put(std::string_view text) { sheets_->putText(row_, column_, text); }

    Package* package_;
    SheetBuilder* sheets_;
    double daysTo1970_ = 25'569;
    std::deque<std::string> strings_;
    std::vector<Look> looks_; ///< By cell style.
    bool isInText_ = false;
    bool isPhonetic_ = false;
    std::string text_;
    long long row_ = 0;
    long long column_ = 0;
    std::string type_;
    Look look_;
    bool hasFormula_ = false;
};

} // namespace

void readXlsx(Package& package, SheetBuilder& sheets) {
    XlsxReader(package, sheets).read();
}

} // namespace routewright::workbook
