#include "core/project/settings/teaching_settings.hpp"

#include "core/project/file/fields.hpp"

#include <algorithm>

namespace sojourn {
namespace {

Stage readStage(Fields& fields) {
    return {fields.texts("sliders"), fields.text("analysis"), std::max(fields.whole("chart", 1), 1)};
}

void writeStage(JsonWriter& json, const Stage& stage) {
    if (!stage.sliders.empty()) {
        json.member("sliders", stage.sliders);
    }
    json.memberIfAny("analysis", stage.analysis);
    if (stage.chart != 1) {
        json.member("chart", stage.chart);
    }
}

void follow(Stage& stage, const Rename& rename) {
    for (std::string& name : stage.sliders) {
        rename.follow(Rename::Kind::Parameter, name);
    }
}

} // namespace

void readSection(Fields& fields, TeachingSettings& settings) {
    settings.stage = readStage(fields);
    fields.objects("lessons", [&](Fields& item) {
        settings.lessons.push_back({item.text("question"), readStage(item), item.text("explanation"), item.unknown()});
    });
}

void writeSection(JsonWriter& json, const TeachingSettings& settings) {
    writeStage(json, settings.stage);
    json.objects("lessons", settings.lessons, [&](const Lesson& lesson) {
        json.member("question", lesson.question);
        writeStage(json, lesson.stage);
        json.member("explanation", lesson.explanation);
        writeUnknown(json, lesson.unknown);
    });
}

void followRename(TeachingSettings& settings, const Rename& rename) {
    follow(settings.stage, rename);
    for (Lesson& lesson : settings.lessons) {
        follow(lesson.stage, rename);
    }
}

} // namespace sojourn
