#pragma once

#include "core/answer/answer.hpp"
#include "core/base/json_writer.hpp"
#include "core/network/asset_story.hpp"
#include "core/study/study.hpp"

namespace sojourn {

/// Under the study's wear, as of its date.
AssetStory storyOf(const Study& study, const std::string& id, const Progress& progress = {});

/// Its readings, its likely true grade over time, and what lies ahead.
Answer storyAnswer(const AssetStory& story);

void writeStory(JsonWriter& json, const AssetStory& story);

/// A row for each reading, for today and for each moment ahead, for CSV.
Table storyRows(const AssetStory& story);

} // namespace sojourn
