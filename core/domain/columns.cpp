#include "domain/columns.h"

#include "domain/feature.h"
#include "domain/load_columns.h"

#include <algorithm>
#include <array>
#include <vector>

namespace routewright {
namespace {

using namespace column_terms;

// clang-format off
constexpr auto basicColumns = std::to_array<ColumnInfo>({
    {"id", jobs, Id, M::None, Label, "the job's id",
     "number +order +stop +delivery +external | order +name +delivery | document number +delivery | ~document "
     "+delivery | customer/place number +external +delivery | ~stop | ~delivery | number internal +order | ~service "
     "number | ~tracking/invoice +number +order +delivery",
     "The order's number. Without one, the name or the row serves."},
    {"id", sites, Id, M::None, Label, "the id",
     "number +depot +charger +place +external | depot", "No two depots, customers or rechargers share one."},
    {"id", drivers, Id, M::None, Label, "the driver's id",
     "~number/name/vehicle/driver/type +vehicle +driver +name +number +external | plate/route/agent +vehicle +number"
     " +name",
     "The driver or the vehicle."},
    {"name", places, Text, M::None, Label, "the name",
     "name +job +place +depot +charger +until | customer/depot/charger +job +place +depot +charger +until | "
     "description +job +place +depot | ~contact +name +job | ~place +job",
     "For people to read."},
    {"lat", places, Degrees, M::None, Label, "the latitude",
     "lat; contact job place geo until depot charger street y", "The position, in degrees."},
    {"lon", places, Degrees, M::None, Label, "the longitude",
     "lon; contact job place geo until depot charger street x", ""},
    {"x", places, Number, M::Distance, Label, "x", "x; job place geo until depot charger", "The position on a plane."},
    {"y", places, Number, M::Distance, Label, "y", "y; job place geo until depot charger", ""},
    {"position", places, Point, M::None, Layout, "latitude and longitude",
     "lat lon | x y | ~geo/place/until; job place geo until arrival depot charger",
     "`lat` and `lon` in one cell, as in `50.85, 4.35`."},
    {"street", places, Text, M::None, Address, "the address",
     "street | ~place/until; contact job name place until depot charger line full street house number service shift",
     "An address: whole under `street`, or in parts. It is looked up if the row has no position."},
    {"house_number", places, Anything, M::None, Address, "the house number",
     "house/street number | house; contact job street until depot house", ""},
    {"postcode", places, Anything, M::None, Address, "the postcode",
     "postcode; service contact job street number until depot place", ""},
    {"city", places, Text, M::None, Address, "the town",
     "city; service contact job street name until depot postcode place", ""},
    {"country", places, Text, M::None, Address, "the country",
     "country | state; contact state job street name number until depot place", ""},
    {"address_match", places, Text, M::None, Record, "what the address was found as",
     "", "What the address was found as."},

    {"count", drivers, Count, M::None, Limit, "the number of such drivers",
     "~count/quantity/amount | ~number/vehicle/available; vehicle driver available number maximum type",
     "So many identical drivers; 1 if empty, and 0 switches the row off."},
    {"available", drivers, YesOrNo, M::None, Layout, "whether the driver is at work",
     "~available/status; vehicle driver", "`no` is a `count` of 0."},
    {"absent_units", drivers, List, M::None, Record, "who is absent",
     "", "Those of the row who are not at work, as in `2\\|5`. The others keep their numbers."},
    {"depot", drivers, Id, M::None, Limit, "the depot", "depot; from home number name vehicle assigned",
     "Where the route starts and loads. Optional if there is one depot."},
    {"end_depot", drivers, Id, M::None, Limit, "the depot to finish at",
     "until/return depot; number name vehicle", "Another depot to finish at."},
    {"returns", drivers, YesOrNo, M::None, Limit, "whether the route returns",
     "return; depot from home vehicle required until",
     "`no` ends the route at its last delivery. That is the default for an occasional driver."},
});

/// After those of the features. Of two columns that a heading fits equally well, the earlier gets it.
constexpr auto lateColumns = std::to_array<ColumnInfo>({
    {"day", jobs, Days, M::None, Limit, "the day",
     "delivery/stop/service/route/shift date | delivery/stop/service/route/shift day | shipment date/day | ~planned "
     "date/day | ~planned | ~delivery | ~date | ~day | ~delivery window | ~window +date | ?due/from/until/pickup "
     "date | ?stop; delivery stop service time date day required",
     "Each day is planned on its own, unless limits on consistency tie them. One id may appear on several days, at "
     "the same position. A list is a visit on each, or beside `visits` the days to choose from."},
    {"stop_type", jobs, Text, M::None, Layout, "pickup or delivery",
     "~pickup delivery | ~type/service | ~pickup/depot; job service place", "`pickup`, `delivery` or `depot`."},
    {"shipment", jobs, Anything, M::None, Layout, "the shipment",
     "shipment/link; number order shipment", "The same in a pickup's row and its delivery's, or the other row's id."},
    {"product", jobs, Anything, M::None, Layout, "the product",
     "product; order name number description line", "Shows that rows with one id are the lines of one order."},
    {"to_plan", jobs, YesOrNo, M::None, Layout, "whether the order is to be planned",
     "", "`no` leaves the row out. So does a blank, if no row says `no` and some say `yes`."},
    {"days", drivers, Days, M::None, Limit, "the days worked",
     "day | ~date/available; vehicle driver shift available", "The days worked. Empty means all."},

    {"key", settingRows, Text, M::None, Label, "the setting", "setting/name/number", ""},
    {"value", settingRows, Number, M::None, Label, "its value", "value", ""},

    {"from", legs, Id, M::None, Label, "where the leg starts",
     "from/origin/departure; number place name job", "The ids of two places."},
    {"to", legs, Id, M::None, Label, "where the leg ends", "until/arrival/delivery; number place name job", ""},
    {"distance", legs, Number, M::Distance, Limit, "the distance",
     "distance/lon/size; driving route", "Of the leg between them, in that direction."},
    {"duration", legs, Span, M::Time, Limit, "the driving time", "time/duration/minutes; driving route time", ""},

    {"pickup_address", jobs, Text, M::None, Unplanned, "a pickup that is given by its address",
     "pickup/origin/from street | pickup/origin city/postcode | ~pickup/origin/from; order place arrival name line "
     "number full", ""},
    {"optional", jobs, YesOrNo, M::None, Unplanned, "the opposite of required", "optional; job", ""},
    {"vehicle_type", jobs, Anything, M::None, Unplanned, "a need for a certain vehicle",
     "vehicle type/required/load/size | cold | lift | hazard; job vehicle required type", ""},
    {"precedes", jobs, Anything, M::None, Unplanned, "an order among the stops", "precedes; job number", ""},
    {"max_ride_time", jobs, Span, M::Time, Unplanned, "a limit on the time on board",
     "maximum driving; time duration job", ""},
    
    {"start_address", drivers, Text, M::None, Unplanned, "a start that is no depot",
     "from/home/origin/departure/depot street/place/city/postcode | ~from/home/origin/departure/street; vehicle "
     "driver number name depot", ""},
    {"end_address", drivers, Text, M::None, Unplanned, "an end that is no depot",
     "until/return/arrival street/place/city/postcode | ~until/arrival; vehicle driver number name", ""},
    {"min_stops", drivers, Number, M::None, Unplanned, "a least number of stops",
     "minimum stop/order/delivery/customer; number count vehicle route day", ""},
    {"max_driving", drivers, Span, M::None, Unplanned, "a limit on driving time",
     "driving; maximum time duration day", ""},
    {"speed", drivers, Number, M::None, Unplanned, "a vehicle's own speed, and not a speed_factor",
     "speed; vehicle maximum", ""},
    {"size", drivers, Number, M::None, Unplanned, "a vehicle's size", "size/lon; vehicle maximum", ""},
    });
// clang-format on

} // namespace

ValueKind ColumnInfo::kind() const {
    switch (holds) {
    case Degrees:
    case Number:
    case Count:
        return ValueKind::Number;
    case TimeOfDay:
    case Span:
        return ValueKind::Time;
    case YesOrNo:
        return ValueKind::Choice;
    default:
        return ValueKind::Text;
    }
}

std::span<const ColumnInfo* const> columnsOf(TableKind table) {
    static const auto byTable = [] {
        std::array<std::vector<const ColumnInfo*>, allTableKinds.size()> lists;
        for (const TableKind kind : allTableKinds) {
            std::vector<const ColumnInfo*>& list = lists.at(std::to_underlying(kind));
            const auto add = [&](std::span<const ColumnInfo> some) {
                for (const ColumnInfo& column : some) {
                    list.insert(list.end(), column.isIn(kind) ? 1 : 0, &column);
                }
            };
            add(basicColumns);
            std::ranges::for_each(features(), add, &Feature::columns);
            add(lateColumns);
        }
        return lists;
    }();
    return byTable.at(std::to_underlying(table));
}

const ColumnInfo* columnNamed(TableKind table, std::string_view name) {
    const std::span<const ColumnInfo* const> all = columnsOf(table);
    const auto found = std::ranges::find(all, name, &ColumnInfo::name);
    return found == all.end() ? furtherLoadColumn(table, name) : *found;
}

} // namespace routewright
