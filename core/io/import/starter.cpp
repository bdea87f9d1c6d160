#include "io/import/starter.h"

#include "domain/headings.h"
#include "io/csv/csv_reader.h"
#include "io/recognition/column_values.h"
#include "io/text/numbers.h"

#include <array>
#include <cmath>
#include <set>

namespace routewright {
namespace {

struct Example {
    std::string_view customers;
    std::string_view drivers;
    std::string_view settings;
    std::string_view depots = "id,name,lat,lon,open,close\nD1,Brussels,50.85,4.35,6:00,20:00\n";
    std::string_view rechargers;
    std::string_view history;
};

/// In the order of the models.
constexpr auto examples = std::to_array<Example>({
    {.customers = "id,name,lat,lon,demand,volume,service,earliest,latest,skills,carrier_cost,phone\n"
                  "C1,Bakery,51.05,3.72,120,0.5,10,8:00,12:00,,,\nC2,Butcher,51.22,4.4,300,1.2,15,9:00,17:00,cold,,\n"
                  "C3,Florist,50.88,4.7,40,0.8,5,,,,35,\n",
     .drivers = "id,count,depot,capacity,volume_capacity,skills,shift_start,shift_end,fixed_cost,cost_per_distance,"
                "cost_per_hour\nVan,2,D1,1000,8,cold,7:00,18:00,60,0.3,25\n",
     .settings = "key,value\nmodel,standard\ndistance_unit,km\nspeed,50\n"},
    {.customers = "id,name,lat,lon,demand,service,earliest,latest,carrier_cost\n"
                  "S1,Paris,48.86,2.35,9000,1:00,32:00,40:00,1400\nS2,Cologne,50.94,6.96,7000,1:00,8:00,17:00,1100\n",
     .drivers = "id,count,depot,capacity,battery,consumption,fixed_cost,cost_per_distance\n"
                "Electric,1,D1,20000,600,1.2,250,0.4\nDiesel,1,D1,22000,,,220,0.9\n",
     .settings = "key,value\nmodel,longhaul\nspeed,70\nmax_work,14:00\nmin_layover,10:00\nmax_layover,14:00\n",
     .depots = "id,name,lat,lon\nD1,Brussels,50.85,4.35\n",
     .rechargers = "id,name,lat,lon,power\nR1,Liège,50.63,5.57,350\n"},
    {.customers = "id,name,lat,lon,day,demand,collect,service\nC1,Bakery,51.05,3.72,Mon,12,2,10\n"
                  "C1,Bakery,51.05,3.72,Wed,9,0,10\nC2,Florist,50.88,4.7,Mon,5,0,5\nC2,Florist,50.88,4.7,Wed,7,1,5\n",
     .drivers = "id,count,capacity,shift_start,shift_end\nDriver,2,100,8:00,17:00\n",
     .settings =
         "key,value\nmodel,consistent\nmax_arrival_spread,30\nmax_drivers_per_customer,1\nmax_route_novelty,1\n"},
    {.customers = "id,name,lat,lon,demand,service,latest,depots,pickup_lat,pickup_lon,revenue\n"
                  "C1,Ixelles,50.83,4.37,1,5,11:00,D1,,,\nC2,Jette,50.88,4.33,2,5,12:00,D1|D2,,,\n"
                  "X1,Uccle,50.8,4.34,1,5,13:00,,50.82,4.35,9\n",
     .drivers = "id,count,depot,start_lat,start_lon,capacity,shift_start,fixed_cost,cost_per_distance\n"
                "Van,1,D1,,,7,9:00,3,0.6\nCar,1,,50.84,4.39,5,9:00,2,0.75\n",
     .settings = "key,value\nmodel,crowd\nspeed,20\nlate_cost_per_hour,6\nload_rule,total\n",
     .depots = "id,name,lat,lon\nD1,Centre,50.85,4.35\nD2,Laeken,50.88,4.36\n"},
    {.customers = "id,name,lat,lon,service,earliest,latest,max_flex,flex_price\n"
                  "C1,Leuven,50.88,4.7,10,9:00,9:00,15|60,0|2\nC2,Mechelen,51.03,4.48,10,9:20,9:20,10|90,0|4\n",
     .drivers = "id,count,fixed_cost,cost_per_hour\nVan,2,99,20\n",
     .settings = "key,value\nmodel,flexible\nspeed,50\n"},
    {.customers = "id,name,lat,lon,day,ordered_at,demand,service\nO1,Ixelles,50.83,4.37,2026-03-03,11:52,2,4\n"
                  "O2,Jette,50.88,4.33,2026-03-03,11:58,1,4\nO3,Etterbeek,50.84,4.39,2026-03-03,12:09,3,4\n",
     .drivers = "id,count,capacity,back_at\nRider,3,12,\n",
     .settings = "key,value\nmodel,dispatch\nspeed,18\nfirst_wave,12:00\nwave_interval,15\npreparation,10\n"
                 "max_delivery_time,40\nthird_party_weight,10\n",
     .history =
         "lat,lon,day,ordered_at,demand,service\n50.86,4.38,2026-03-02,11:55,1,4\n50.82,4.34,2026-03-02,12:12,2,4\n"},
});

/// Blank, after those that the example fills in.
void addOtherColumns(TableKind kind, ModelKind model, Table& table) {
    for (const ColumnInfo* column : columnsOf(kind)) {
        const bool isOfPlane = column->measure == Measure::Distance;
        if (column->use <= ColumnUse::Limit && !isOfPlane && column->preset.value_or(model) == model &&
            kind != TableKind::History && !findColumn(kind, table, column->name)) {
            table.addColumn(std::string(column->name), std::string(column->name));
        }
    }
}

/// The one depot that the tables speak of, if they do.
std::string depotNamedIn(const TableSet& tables) {
    std::set<std::string> names;
    for (const auto& [kind, name] : {std::pair{TableKind::Customers, "depots"}, {TableKind::Drivers, "depot"}}) {
        const Table* table = tables.find(kind);
        const std::optional<int> column = table != nullptr ? findColumn(kind, *table, name) : std::nullopt;
        for (int row = 0; column && row < table->rowCount(); ++row) {
            names.insert(table->cell(row, *column));
        }
    }
    names.erase("");
    return names.size() == 1 ? *names.begin() : "Depot";
}

/// Beside degrees under x and y, a depot may well be given in that order too.
bool isLongitudeFirst(const Table& customers, const std::string& first, const std::string& second) {
    const std::optional<int> lat = findColumn(TableKind::Customers, customers, "lat");
    if (!lat || customers.rowCount() == 0 || foldedName(customers.header()[*lat]) != "y") {
        return false;
    }
    const auto valueOf = [](const std::string& text) { return parseNumber(text, DecimalMark::Point).value_or(0); };
    const double near = valueOf(customers.cell(0, *lat));
    return std::abs(valueOf(second) - near) < std::abs(valueOf(first) - near);
}

} // namespace

Table oneDepot(const TableSet& tables, std::string latitudeOrX, std::string longitudeOrY) {
    const Table* customers = tables.find(TableKind::Customers);
    const bool isPlanar = customers != nullptr && !findColumn(TableKind::Customers, *customers, "lat") &&
                          findColumn(TableKind::Customers, *customers, "x");
    if (customers != nullptr && isLongitudeFirst(*customers, latitudeOrX, longitudeOrY)) {
        std::swap(latitudeOrX, longitudeOrY);
    }
    Table table("depots.csv", {"id", isPlanar ? "x" : "lat", isPlanar ? "y" : "lon"});
    table.addRow({depotNamedIn(tables), std::move(latitudeOrX), std::move(longitudeOrY)});
    return table;
}

Table aFewVans(const TableSet& tables, std::string count, std::string capacity) {
    const auto hasLoad = [jobs = tables.find(TableKind::Customers)](const char* name) {
        const std::optional<int> column =
            jobs != nullptr ? findColumn(TableKind::Customers, *jobs, name) : std::nullopt;
        return column && !ColumnValues(*jobs, *column).areNothing();
    };
    const bool isForVolume = hasLoad("volume") && !hasLoad("demand") && !hasLoad("collect");
    Table table("drivers.csv", {"id", "count", isForVolume ? "volume_capacity" : "capacity"});
    table.addRow({"Van", std::move(count), std::move(capacity)});
    return table;
}

TableSet templateFor(ModelKind model) {
    const Example& example = examples.at(static_cast<size_t>(model));
    TableSet tables;
    for (const auto& [kind, text] : {std::pair{TableKind::Customers, example.customers},
                                     {TableKind::Depots, example.depots},
                                     {TableKind::Rechargers, example.rechargers},
                                     {TableKind::Drivers, example.drivers},
                                     {TableKind::Settings, example.settings},
                                     {TableKind::History, example.history}}) {
        Problems ofEmptyText;
        if (std::optional<Table> table = parseCsv(text, std::string(nameOf(kind)) + ".csv", kind, ofEmptyText)) {
            addOtherColumns(kind, model, *table);
            tables.put(kind, std::move(*table));
        }
    }
    return tables;
}

} // namespace routewright
