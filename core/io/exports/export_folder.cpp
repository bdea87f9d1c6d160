#include "io/exports/export_folder.h"

#include "domain/wording.h"
#include "io/text/checksum.h"

#include <fmt/core.h>

#include <algorithm>
#include <sstream>

namespace routewright {
namespace {

namespace fs = std::filesystem;
using Record = ExportFolder::Record;

constexpr const char* recordName = ".routewright-exports";
constexpr std::string_view noPlan = "-";

/// A line for each file: its checksum, its plan and its name.
Record readRecord(const fs::path& folder) {
    Record record;
    std::istringstream lines(plainFileContent(folder / recordName).value_or(""));
    ExportFolder::Entry entry;
    for (std::string name; std::getline((lines >> entry.checksum >> entry.plan).ignore(), name);) {
        // Whoever can write the record must not get a file outside the folder removed.
        if (!name.contains('/')) {
            record.emplace(name, ExportFolder::Entry{entry.checksum, entry.plan == noPlan ? "" : entry.plan});
        }
    }
    return record;
}

std::string textOf(const Record& record) {
    std::string text;
    for (const auto& [name, entry] : record) {
        text += fmt::format("{} {} {}\n", entry.checksum, entry.plan.empty() ? noPlan : entry.plan, name);
    }
    return text;
}

bool isOfAnother(const ExportFolder::Entry& entry, const std::string& plan) {
    return !plan.empty() && !entry.plan.empty() && entry.plan != plan;
}

} // namespace

ExportFolder::ExportFolder(fs::path folder, Knowledge knowledge)
    : folder_(folder.empty() ? "." : std::move(folder)), knowledge_(std::move(knowledge)) {}

ExportFolder::Survey ExportFolder::survey() const {
    Record record = readRecord(folder_);
    for (const auto& [name, entry] : knowledge_.recognise ? knowledge_.recognise(folder_, record) : Record()) {
        if (!record.contains(name)) {
            record.emplace(name, entry);
        }
    }
    Survey found;
    for (auto first = record.begin(); first != record.end(); first = record.upper_bound(first->first)) {
        const std::string& name = first->first;
        const std::optional<std::string> checksum = plainFileContent(folder_ / name).transform(checksumOf);
        const auto last = record.upper_bound(name);
        if (const auto same =
                std::find_if(first, last, [&](const auto& known) { return known.second.checksum == checksum; });
            same != last) {
            found.own.insert(*same);
        } else if (checksum) {
            found.changed.insert(*first);
        }
    }
    return found;
}

bool ExportFolder::isInput(const std::string& name) const {
    return knowledge_.isInput && knowledge_.isInput(folder_ / name);
}

std::optional<Problem> ExportFolder::refusalOf(const std::string& name, const Survey& found) const {
    const fs::path file = folder_ / name;
    std::error_code error;
    // A shell that sends the output there has just made it, and it has nothing to lose.
    if (!isTaken(file) || (fs::is_regular_file(fs::symlink_status(file, error)) && fs::is_empty(file, error))) {
        return std::nullopt;
    }
    std::string_view what = "Routewright did not write this file, or cannot tell that it is unchanged";
    if (isInput(name)) {
        what = "The scenario was read from this file";
    } else if (found.own.contains(name)) {
        return std::nullopt;
    } else if (found.changed.contains(name)) {
        what = "This file seems to have been changed since it was exported";
    } else if (fs::is_symlink(file, error)) {
        what = "This is a link";
    }
    return Problem{.file = file,
                   .message = fmt::format("{}, so the export does not replace it.", what),
                   .remedy = "Export somewhere else, or move the file away first."};
}

std::optional<Problem> ExportFolder::obstacleTo(std::span<const std::string> names) const {
    const FolderWriter writer(folder_);
    if (const auto opened = writer.result(); !opened) {
        return opened.error();
    }
    const Survey found = survey();
    for (const std::string& name : names) {
        if (std::optional<Problem> refusal = refusalOf(name, found)) {
            return refusal;
        }
    }
    return std::nullopt;
}

std::vector<std::string> ExportFolder::displacedBy(std::span<const std::string> names, const std::string& plan) const {
    std::vector<std::string> displaced;
    for (const auto& [name, entry] : survey().own) {
        if (std::ranges::contains(names, name) || (isOfAnother(entry, plan) && !isInput(name))) {
            displaced.push_back(name);
        }
    }
    return displaced;
}

std::expected<Problems, Problem> ExportFolder::write(std::span<const OutputFile> files, const std::string& plan) const {
    FolderWriter writer(folder_);
    Record record;
    for (const OutputFile& file : files) {
        writer.draft(file.name, file.content);
        record.emplace(file.name, Entry{checksumOf(file.content), plan});
    }
    // Only now, since the drafts take long enough for someone to save a file.
    const Survey found = survey();
    for (const OutputFile& file : files) {
        if (std::optional<Problem> refusal = refusalOf(file.name, found)) {
            return std::unexpected(std::move(*refusal));
        }
    }
    Problems notes;
    const auto noteStaying = [&](const std::string& name, std::string_view reason) {
        notes.push_back({.severity = Severity::Warning,
                         .file = folder_ / name,
                         .message = fmt::format("It is of an earlier plan, and stays because {}.", reason),
                         .remedy = "Move it away, so that nobody takes it for part of this plan."});
    };
    const auto isLeftBehind = [&](const Record::value_type& known) {
        return !record.contains(known.first) && isOfAnother(known.second, plan);
    };
    std::vector<std::string> stale;
    for (const std::string& name : found.own | std::views::filter(isLeftBehind) | std::views::keys) {
        isInput(name) ? noteStaying(name, "the scenario was read from it") : stale.push_back(name);
    }
    for (const std::string& name : found.changed | std::views::filter(isLeftBehind) | std::views::keys) {
        noteStaying(name, "it seems to have been changed");
    }
    if (!stale.empty()) {
        notes.push_back(
            {.severity = Severity::Note, .message = fmt::format("Removed the earlier plan's {}.", joined(stale))});
    }

    // The record comes first, with the old files and the new, so it holds wherever the program may be killed.
    record.insert(found.own.begin(), found.own.end());
    record.insert(found.changed.begin(), found.changed.end());
    writer.draft(recordName, textOf(record));
    writer.publish(recordName);
    // All old files go before any new one comes, so two plans never mix.
    if (files.size() > 1) {
        for (const OutputFile& file : files | std::views::reverse) {
            writer.remove(file.name);
        }
    }
    for (const std::string& name : stale) {
        writer.remove(name);
    }
    for (const OutputFile& file : files) {
        writer.publish(file.name);
    }
    return writer.result().transform([&] { return std::move(notes); });
}

} // namespace routewright
