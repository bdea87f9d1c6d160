#include "io/exports/plan_json.h"

#include "domain/names.h"
#include "domain/printable.h"
#include "domain/wording.h"
#include "io/text/files.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <stdexcept>

namespace routewright {
namespace {

using Json = nlohmann::ordered_json;
/// Keeping the order of keys would take time with the square of their number.
using ReadJson = nlohmann::json;

Json textOrNull(std::string_view text) {
    return text.empty() ? Json() : Json(text);
}

Json routeJson(const Route& route) {
    Json events = Json::array();
    for (const Event& event : route.events) {
        Json entry{{"kind", wordFor(event.kind)}, {"at", event.at}, {"start", event.start}, {"end", event.end}};
        if (event.isOnTheRoad()) {
            entry.erase("at");
        }
        if (!event.customer.empty()) {
            entry["customer"] = event.customer;
        }
        if (event.energy) {
            entry["energy"] = *event.energy;
        }
        if (event.costToAdd) {
            entry["cost_to_add"] = *event.costToAdd;
        }
        if (event.offeredRate) {
            entry["offered_rate"] = *event.offeredRate;
        }
        events.push_back(std::move(entry));
    }
    return {
        {"driver", route.driver}, {"unit", route.unit}, {"day", textOrNull(route.day)}, {"events", std::move(events)}};
}

Json leftoverJson(const Leftover& leftover) {
    return {{"id", leftover.id},
            {"day", textOrNull(leftover.day)},
            {"outcome", wordFor(leftover.outcome)},
            {"cause", textOrNull(wordFor(leftover.cause))},
            {"reason", leftover.reason},
            {"remedy", leftover.remedy},
            {"cost_to_add", leftover.costToAdd ? Json(*leftover.costToAdd) : Json()}};
}

/// A JSON object that names its place in the file when something in it is wrong.
class Object {
public:
    Object(const ReadJson& json, std::string path) : json_(&json), path_(std::move(path)) {}

    [[nodiscard]] bool has(const char* key) const { return json_->contains(key) && !json_->at(key).is_null(); }

    [[nodiscard]] double number(const char* key) const {
        expect(has(key) && json_->at(key).is_number(), key, "a number");
        return json_->at(key).get<double>();
    }

    [[nodiscard]] std::optional<double> optionalNumber(const char* key) const {
        return has(key) ? std::optional(number(key)) : std::nullopt;
    }

    [[nodiscard]] int count(const char* key) const {
        expect(std::abs(number(key)) < 1e9 && number(key) == std::floor(number(key)), key, "a whole number");
        return static_cast<int>(number(key));
    }

    [[nodiscard]] bool flag(const char* key) const {
        expect(has(key) && json_->at(key).is_boolean(), key, "true or false");
        return json_->at(key).get<bool>();
    }

    [[nodiscard]] Object child(const char* key) const { return {json_->at(key), fmt::format("{}{}.", path_, key)}; }

    /// Other programs write numeric ids and days as numbers.
    [[nodiscard]] std::string text(const char* key) const {
        expect(has(key) && (json_->at(key).is_string() || json_->at(key).is_number_integer()), key, "text");
        return json_->at(key).is_string() ? json_->at(key).get<std::string>() : json_->at(key).dump();
    }

    [[nodiscard]] std::string optionalText(const char* key) const { return has(key) ? text(key) : ""; }

    template <class Enum>
    [[nodiscard]] Enum word(const char* key) const {
        const std::optional<Enum> value = fromWord<Enum>(optionalText(key));
        expect(value.has_value(), key, "one of " + joined(wordsFor<Enum>));
        return value.value_or(Enum{});
    }

    [[nodiscard]] std::vector<Object> list(const char* key) const {
        expect(has(key) && json_->at(key).is_array(), key, "a list");
        std::vector<Object> items;
        for (const ReadJson& item : json_->at(key)) {
            items.emplace_back(item, fmt::format("{}{}[{}].", path_, key, items.size()));
        }
        return items;
    }

private:
    void expect(bool holds, const char* key, std::string_view what) const {
        if (!holds) {
            throw std::invalid_argument(fmt::format("{}{} must be {}.", path_, key, what));
        }
    }

    const ReadJson* json_;
    std::string path_;
};

Route routeFrom(const Object& json) {
    Route route{.driver = json.text("driver"),
                .unit = json.has("unit") ? json.count("unit") : 1,
                .day = json.optionalText("day")};
    for (const Object& event : json.list("events")) {
        route.events.push_back({.kind = event.word<EventKind>("kind"),
                                .at = event.optionalText("at"),
                                .start = event.number("start"),
                                .end = event.number("end"),
                                .costToAdd = event.optionalNumber("cost_to_add"),
                                .offeredRate = event.optionalNumber("offered_rate"),
                                .energy = event.optionalNumber("energy"),
                                .customer = event.optionalText("customer")});
    }
    return route;
}

Plan planFrom(const Object& json) {
    Plan plan{.model = json.optionalText("model"),
              .status = json.word<Status>("status"),
              .objective = json.number("objective"),
              .bound = json.optionalNumber("bound"),
              .seconds = json.optionalNumber("seconds").value_or(0),
              .boundNote = json.optionalText("bound_note"),
              .objectiveDaysAlone = json.optionalNumber("objective_days_alone"),
              .objectiveByRules = json.optionalNumber("objective_by_rules"),
              .foundBy = json.optionalText("found_by"),
              .objectiveWithoutUsual = json.optionalNumber("objective_without_usual")};
    for (const Object& change : json.has("changes") ? json.list("changes") : std::vector<Object>()) {
        plan.changes.push_back(
            {change.text("id"), change.word<ChangeKind>("kind"), change.text("usual"), change.text("planned")});
    }
    for (const Object& moved : json.has("reassigned") ? json.list("reassigned") : std::vector<Object>()) {
        plan.reassigned.push_back({moved.text("id"), moved.optionalText("day"), moved.text("from"),
                                   moved.optionalText("to"), moved.optionalText("reason")});
    }
    if (json.has("without_flexibility")) {
        const Object rigid = json.child("without_flexibility");
        plan.withoutFlexibility = {rigid.number("objective"), rigid.count("routes"), rigid.count("unserved"),
                                   rigid.flag("proven")};
    }
    if (json.has("dispatch")) {
        const Object run = json.child("dispatch");
        plan.dispatch = {run.text("policy"), run.count("history_days"), run.number("learning_seconds"),
                         run.count("waves"), run.count("proven_waves"), run.number("seconds_per_wave")};
    }
    for (const Object& bounds :
         json.has("bounds_by_iteration") ? json.list("bounds_by_iteration") : std::vector<Object>()) {
        plan.boundsByIteration.push_back({bounds.number("lower"), bounds.optionalNumber("upper"),
                                          bounds.number("seconds"), bounds.flag("fractional")});
    }
    for (const Object& route : json.list("routes")) {
        plan.routes.push_back(routeFrom(route));
    }
    for (const Object& leftover : json.has("unserved") ? json.list("unserved") : std::vector<Object>()) {
        plan.unserved.push_back({.id = leftover.text("id"),
                                 .day = leftover.optionalText("day"),
                                 .outcome = leftover.word<Outcome>("outcome"),
                                 .cause = fromWord<Cause>(leftover.optionalText("cause")).value_or(Cause::Unknown),
                                 .reason = leftover.optionalText("reason"),
                                 .remedy = leftover.optionalText("remedy"),
                                 .costToAdd = leftover.optionalNumber("cost_to_add")});
    }
    return plan;
}

} // namespace

std::string toJson(const Plan& plan) {
    Json json{{"model", plan.model},         {"status", wordFor(plan.status)},
              {"objective", plan.objective}, {"bound", plan.bound ? Json(*plan.bound) : Json()},
              {"seconds", plan.seconds},     {"routes", Json::array()},
              {"unserved", Json::array()},   {"bound_note", textOrNull(plan.boundNote)}};
    if (!plan.foundBy.empty()) {
        json["found_by"] = plan.foundBy;
    }
    for (const Reassignment& moved : plan.reassigned) {
        json["reassigned"].push_back({{"id", moved.id},
                                      {"day", textOrNull(moved.day)},
                                      {"from", moved.from},
                                      {"to", textOrNull(moved.to)},
                                      {"reason", moved.reason}});
    }
    for (const Change& change : plan.changes) {
        json["changes"].push_back(
            {{"id", change.id}, {"kind", wordFor(change.kind)}, {"usual", change.usual}, {"planned", change.planned}});
    }
    if (plan.objectiveWithoutUsual) {
        json["objective_without_usual"] = *plan.objectiveWithoutUsual;
    }
    if (plan.objectiveDaysAlone) {
        json["objective_days_alone"] = *plan.objectiveDaysAlone;
    }
    if (plan.objectiveByRules) {
        json["objective_by_rules"] = *plan.objectiveByRules;
    }
    if (const std::optional<RigidPlan>& rigid = plan.withoutFlexibility) {
        json["without_flexibility"] = {{"objective", rigid->objective},
                                       {"routes", rigid->routes},
                                       {"unserved", rigid->unserved},
                                       {"proven", rigid->isProven}};
    }
    if (const std::optional<DispatchRun>& run = plan.dispatch) {
        json["dispatch"] = {
            {"policy", run->policy}, {"history_days", run->historyDays}, {"learning_seconds", run->learningSeconds},
            {"waves", run->waves},   {"proven_waves", run->provenWaves}, {"seconds_per_wave", run->secondsPerWave}};
    }
    for (const IterationBounds& bounds : plan.boundsByIteration) {
        json["bounds_by_iteration"].push_back({{"lower", bounds.lower},
                                               {"upper", bounds.upper ? Json(*bounds.upper) : Json()},
                                               {"seconds", bounds.seconds},
                                               {"fractional", bounds.isFractional}});
    }
    for (const Route& route : plan.routes) {
        json["routes"].push_back(routeJson(route));
    }
    for (const Leftover& leftover : plan.unserved) {
        json["unserved"].push_back(leftoverJson(leftover));
    }
    return printableLines(json.dump(1, ' ', false, Json::error_handler_t::replace)) + "\n";
}

std::expected<Plan, Problem> readPlan(const std::filesystem::path& file) {
    Problems problems;
    const std::optional<std::string> text = readTextFile(file, problems, "UTF-8");
    if (!text) {
        problems.front().remedy = "Check that it is a plan.json as Routewright wrote it, and may be read.";
        return std::unexpected(problems.front());
    }
    return parsePlan(*text, file.filename());
}

std::expected<Plan, Problem> parsePlan(std::string_view text, const std::string& file) {
    Problem problem{.file = file, .remedy = "Give a plan.json as routewright-cli solve writes it."};
    try {
        const ReadJson json = ReadJson::parse(text);
        return planFrom(Object(json, ""));
    } catch (const Json::exception& error) {
        const std::string_view detail = error.what();
        problem.message = fmt::format("This is not valid JSON:{}.", detail.substr(detail.find(']') + 1));
    } catch (const std::invalid_argument& error) {
        problem.message = error.what();
    }
    return std::unexpected(problem);
}

} // namespace routewright
