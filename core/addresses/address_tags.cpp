#include "addresses/address_tags.h"

#include "domain/word_lists.h"
#include "io/text/strings.h"

#include <algorithm>

namespace routewright::addresses {
namespace {

std::string tagText(const osmium::TagList& tags, const char* key) {
    return std::string(trimmed(tags.get_value_by_key(key, "")));
}

std::vector<std::string> tagTexts(const osmium::TagList& tags, std::initializer_list<const char*> keys) {
    std::vector<std::string> texts;
    for (const char* key : keys) {
        if (std::string text = tagText(tags, key); !text.empty()) {
            texts.push_back(std::move(text));
        }
    }
    return texts;
}

/// Whether the key is `stem` with a language, as "name:sv" is, and "name:etymology" is not.
bool isInLanguage(std::string_view key, std::string_view stem) {
    if (!key.starts_with(stem) || !key.substr(stem.size()).starts_with(':')) {
        return false;
    }
    const std::string_view language = key.substr(stem.size() + 1);
    return language.substr(0, language.find_first_of("-_")).size() <= 3;
}

bool isOtherNameKey(std::string_view key) {
    return isAmong(key, "alt_name official_name short_name loc_name int_name name:left name:right") ||
           isInLanguage(key, "name") || isInLanguage(key, "alt_name");
}

/// What a house without a street is numbered in. In Japan that is a quarter and its chōme.
std::string placeIn(const osmium::TagList& tags) {
    if (tags.has_key("addr:block_number") && !tags.has_key("addr:place")) {
        return tagText(tags, "addr:quarter") + tagText(tags, "addr:neighbourhood");
    }
    const std::vector<std::string> places = tagTexts(tags, {"addr:place", "addr:hamlet", "addr:neighbourhood"});
    if (places.empty() && tags.has_key("addr:conscriptionnumber")) {
        return tagText(tags, tags.has_key("addr:suburb") ? "addr:suburb" : "addr:city");
    }
    return places.empty() ? "" : places.front();
}

/// A house's name stands for the number that it lacks.
std::string houseNumberIn(const osmium::TagList& tags) {
    const std::vector<std::string> numbers =
        tagTexts(tags, {"addr:housenumber", "addr:streetnumber", "addr:conscriptionnumber", "addr:housename"});
    const std::string block = tagText(tags, "addr:block_number");
    if (numbers.empty() || block.empty() || tags.has_key("addr:street")) {
        return numbers.empty() ? block : numbers.front();
    }
    return block + '-' + numbers.front();
}

} // namespace

AddressTags::AddressTags(AddressMap& map) : map_(&map), areas_{{{}, 0}} {
    map.areas.emplace_back();
}

int AddressTags::streetNamed(const std::string& name) {
    const auto [entry, isNew] = streets_.emplace(name, static_cast<int>(map_->streetNames.size()));
    if (isNew) {
        map_->streetNames.push_back(name);
    }
    return entry->second;
}

int AddressTags::areaIn(const osmium::TagList& tags, bool hasStreet) {
    AddressMap::Area area{
        tagText(tags, "addr:postcode"), tagText(tags, "addr:city"),
        tagTexts(tags, {"addr:suburb", "addr:district", "addr:subdistrict", "addr:town", "addr:village"}),
        tagTexts(tags, {"addr:state", "addr:province", "addr:county", "addr:region"})};
    if (hasStreet) {
        std::ranges::move(tagTexts(tags, {"addr:place", "addr:hamlet", "addr:neighbourhood", "addr:quarter"}),
                          std::back_inserter(area.parts));
    }
    const auto [entry, isNew] = areas_.emplace(std::move(area), static_cast<int>(map_->areas.size()));
    if (isNew) {
        map_->areas.push_back(entry->first);
    }
    return entry->second;
}

void AddressTags::addOtherName(int street, std::string_view names, bool isFormer) {
    for (const std::string_view name : splitAtAny(names, ";")) {
        if (const auto [entry, isNew] = otherNames_.insert({street, std::string(name), isFormer}); isNew) {
            map_->otherNames.push_back(*entry);
        }
    }
}

void AddressTags::addStreetHouses(const osmium::TagList& tags, AddressMap::House house,
                                  std::vector<AddressMap::House>& houses) {
    houses.push_back(house);
    const auto addAlso = [&](std::string number, int street, NumberRank rank) {
        if (!number.empty() && (number != house.number || street != house.street)) {
            houses.push_back({{}, std::move(number), street, house.area, rank});
        }
    };
    addAlso(tagText(tags, "addr:streetnumber"), house.street, NumberRank::Included);
    addAlso(tagText(tags, "addr:conscriptionnumber"), house.street, NumberRank::Conscription);
    for (const auto& [street, number] :
         {std::pair{"addr2:street", "addr2:housenumber"}, {"addr:street2", "addr:housenumber2"}}) {
        if (tags.has_key(street)) {
            addAlso(tagText(tags, number), streetNamed(tagText(tags, street)), NumberRank::Whole);
        }
    }
    for (const osmium::Tag& tag : tags) {
        if (isInLanguage(tag.key(), "addr:street")) {
            addOtherName(house.street, tag.value(), false);
        }
    }
}

std::vector<AddressMap::House> AddressTags::housesIn(const osmium::TagList& tags, int street) {
    std::vector<AddressMap::House> houses;
    const auto isAddress = [](const osmium::Tag& tag) { return std::string_view(tag.key()).starts_with("addr:"); };
    const std::string number = std::any_of(tags.begin(), tags.end(), isAddress) ? houseNumberIn(tags) : "";
    if (number.empty()) {
        return houses;
    }
    if (const std::string name = tagText(tags, "addr:street"); !name.empty()) {
        street = streetNamed(name);
    }
    const int area = areaIn(tags, street >= 0);
    if (street >= 0) {
        addStreetHouses(tags, {{}, number, street, area}, houses);
    }
    // A conscription number counts within the place, whether or not the house has a street too.
    const std::string conscription = tagText(tags, "addr:conscriptionnumber");
    if (const std::string place = placeIn(tags); !place.empty()) {
        if (street < 0) {
            houses.push_back({{}, number, streetNamed(place), area, NumberRank::Whole, true});
        }
        if (!conscription.empty() && (street >= 0 || conscription != number)) {
            houses.push_back({{}, conscription, streetNamed(place), area, NumberRank::Whole, true});
        }
    }
    return houses;
}

int AddressTags::roadIn(const osmium::TagList& tags) {
    const int street = streetNamed(tagText(tags, "name"));
    for (const osmium::Tag& tag : tags) {
        if (const std::string_view key = tag.key(); key == "old_name" || isOtherNameKey(key)) {
            addOtherName(street, tag.value(), key == "old_name");
        }
    }
    return street;
}

std::vector<std::string> AddressTags::namesIn(const osmium::TagList& tags) {
    std::vector<std::string> names = tagTexts(tags, {"name"});
    for (const osmium::Tag& tag : tags) {
        if (!names.empty() && isOtherNameKey(tag.key())) {
            for (const std::string_view name : splitAtAny(tag.value(), ";")) {
                names.emplace_back(name);
            }
        }
    }
    return names;
}

} // namespace routewright::addresses
