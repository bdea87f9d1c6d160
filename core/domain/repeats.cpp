#include "domain/repeats.h"

#include "domain/wording.h"

#include <fmt/core.h>

#include <ranges>
#include <utility>

namespace routewright {
namespace {

constexpr size_t mostListed = 20;
constexpr size_t mostRuns = 10;

/// A matrix has thousands of columns, and a quotation mark in a cell can make each message a kind of its own. Past so
/// many kinds with one remedy, the rest count as one.
constexpr int mostKinds = 40;

/// Without its figures and what it quotes.
std::string shapeOf(std::string_view sentence) {
    std::string shape;
    bool isQuoted = false;
    for (const char letter : sentence) {
        isQuoted = isQuoted != (letter == '"');
        if (!isQuoted && !std::string_view("0123456789.,:-").contains(letter)) {
            shape += letter;
        }
    }
    return shape;
}

} // namespace

void Repeats::Kind::note(int row) {
    if (const int before = std::exchange(lastRow, row); ++count == 1 || row == before || row == 0) {
        return;
    }
    if (!rows.empty() && rows.back().second + 1 == row && !hasMoreRows) {
        rows.back().second = row;
    } else if (rows.size() < mostRuns) {
        rows.emplace_back(row, row);
    } else {
        hasMoreRows = true;
    }
}

std::string Repeats::Kind::othersText() const {
    const auto runText = [](std::pair<int, int> run) {
        return run.first == run.second ? std::to_string(run.first) : fmt::format("{} to {}", run.first, run.second);
    };
    return rows.empty()
               ? fmt::format("There are {} like this.", count)
               : fmt::format("There are {} like this, also in rows {}{}.", count,
                             joined(rows | std::views::transform(runText)), hasMoreRows ? " and further on" : "");
}

void Repeats::add(Problems& problems, Problem problem) {
    // What is said of whole sheets is the same for all of a workbook.
    const std::string file = problem.row == 0 && problem.severity == Severity::Note
                                 ? problem.file.substr(0, problem.file.find(", sheet "))
                                 : problem.file;
    const std::string broad =
        fmt::format("{}\n{}\n{}", std::to_underlying(problem.severity), file, shapeOf(problem.remedy));
    const std::string narrow = fmt::format("{}\n{}\n{}", broad, problem.column, shapeOf(problem.message));
    const bool hasOwnKind = kinds_.contains(narrow) || kindsByRemedy_[broad] < mostKinds;
    Kind& kind = kinds_[hasOwnKind ? narrow : broad];
    if (hasOwnKind && kind.count == 0) {
        ++kindsByRemedy_[broad];
    }
    kind.note(problem.row);
    if (kind.listed.size() < mostListed) {
        kind.listed.push_back(problems.size());
        problems.push_back(std::move(problem));
    }
}

void Repeats::fold(Problems& problems) {
    std::vector<bool> isFolded(problems.size());
    for (const Kind& kind : kinds_ | std::views::values) {
        if (std::cmp_greater(kind.count, mostListed)) {
            problems[kind.listed.front()].message += " " + kind.othersText();
            for (const size_t index : kind.listed | std::views::drop(1)) {
                isFolded[index] = true;
            }
        }
    }
    Problems rest;
    for (size_t index = 0; index < problems.size(); ++index) {
        if (!isFolded[index]) {
            rest.push_back(std::move(problems[index]));
        }
    }
    problems = std::move(rest);
    *this = {};
}

Problems withRepeatsFolded(Problems problems) {
    Problems few;
    Repeats repeats;
    for (Problem& problem : problems) {
        repeats.add(few, std::move(problem));
    }
    repeats.fold(few);
    return few;
}

} // namespace routewright
