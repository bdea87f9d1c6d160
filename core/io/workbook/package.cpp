#include "io/workbook/package.h"

#include "io/import/limits.h"
#include "io/workbook/sheet_builder.h"

#include <expat.h>
#include <fmt/core.h>
#include <unzip.h>

#include <charconv>
#include <vector>

namespace routewright::workbook {
namespace {

constexpr int anyLetterCase = 2;
constexpr long long mostBytes = mostUnpackedMegabytes * 1'000'000;
/// The parser keeps each open element in memory.
constexpr int deepest = 256;

/// No exception may pass through the C parser, so the first is held until that has returned.
struct Parse {
    XML_Parser parser;
    const XmlHandlers* handlers;
    std::exception_ptr failure;
    int depth = 0;

    template <class Call>
    static void guard(void* data, Call call) {
        auto* self = static_cast<Parse*>(data);
        try {
            if (!self->failure) {
                call(*self->handlers);
            }
        } catch (...) {
            self->failure = std::current_exception();
            XML_StopParser(self->parser, XML_FALSE);
        }
    }

    void connect() {
        XML_SetUserData(parser, this);
        XML_SetElementHandler(
            parser,
            [](void* data, const char* name, const char** attributes) {
                guard(data, [&](const XmlHandlers& own) {
                    if (++static_cast<Parse*>(data)->depth > deepest) {
                        throw Unreadable("It is nested too deeply.");
                    }
                    own.onStart({name, attributes});
                });
            },
            [](void* data, const char* name) {
                --static_cast<Parse*>(data)->depth;
                guard(data, [&](const XmlHandlers& own) { own.onEnd(Element::localName(name)); });
            });
        XML_SetCharacterDataHandler(parser, [](void* data, const char* text, int length) {
            guard(data, [&](const XmlHandlers& own) { own.onText({text, static_cast<size_t>(length)}); });
        });
        // Its entities could expand without end, and no spreadsheet program writes one.
        XML_SetStartDoctypeDeclHandler(parser, [](void* data, auto... /*declaration*/) {
            guard(data, [](const XmlHandlers& /*own*/) { throw Unreadable("It has a document type declaration."); });
        });
    }
};

} // namespace

std::string_view Element::operator[](std::string_view attribute) const {
    for (const char** pair = attributes_; *pair != nullptr; pair += 2) {
        if (localName(pair[0]) == attribute) {
            return pair[1];
        }
    }
    return {};
}

long long Element::count(std::string_view attribute, long long absent) const {
    const std::string_view text = (*this)[attribute];
    int value = -1;
    std::from_chars(text.begin(), text.end(), value);
    return value >= 0 ? value : absent;
}

Package::Package(const std::filesystem::path& file) : zip_(unzOpen64(file.c_str()), unzClose) {
    if (!zip_) {
        throw Unreadable("It is damaged or cut short.");
    }
}

bool Package::has(const std::string& part) const {
    return unzLocateFile(zip_.get(), part.c_str(), anyLetterCase) == UNZ_OK;
}

void Package::parse(const std::string& part, const XmlHandlers& handlers) {
    const auto damaged = [&] { return Unreadable(fmt::format("Its part {} is missing or damaged.", part)); };
    unz_file_info64 info{};
    if (!has(part) || unzGetCurrentFileInfo64(zip_.get(), &info, nullptr, 0, nullptr, 0, nullptr, 0) != UNZ_OK) {
        throw damaged();
    }
    // The library unpacks no more than a part declares.
    if (info.uncompressed_size > static_cast<ZPOS64_T>(mostBytes - unpacked_)) {
        throw TooLarge(fmt::format("It unpacks to more than {} MB.", mostUnpackedMegabytes));
    }
    if (unzOpenCurrentFile(zip_.get()) != UNZ_OK) {
        throw damaged();
    }
    unpacked_ += static_cast<long long>(info.uncompressed_size);
    const std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)> parser(XML_ParserCreate(nullptr),
                                                                              XML_ParserFree);
    Parse parse{parser.get(), &handlers};
    parse.connect();
    std::vector<char> buffer(1U << 16U);
    for (int length = 1; length > 0;) {
        length = unzReadCurrentFile(zip_.get(), buffer.data(), buffer.size());
        const bool isSound =
            length >= 0 && XML_Parse(parser.get(), buffer.data(), length, length == 0 ? 1 : 0) == XML_STATUS_OK;
        if (parse.failure) {
            std::rethrow_exception(parse.failure);
        }
        if (!isSound) {
            throw damaged();
        }
    }
    if (unzCloseCurrentFile(zip_.get()) != UNZ_OK) {
        throw damaged();
    }
}

} // namespace routewright::workbook
