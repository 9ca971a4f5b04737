#pragma once

#include "core/answer/answer.hpp"
#include "core/project/file/section_kinds.hpp"
#include "core/project/traits.hpp"
#include "core/study/study.hpp"

namespace sojourn {

/// Something that Sojourn works out, with all that the project file, the report and a lesson need to know of it.
struct Analysis {
    using OfModel = Answer (*)(const Project&, const Progress&);
    using OfStudy = Answer (*)(const Study&, const Progress&);
    /// A test of the kind of project. It must be quick.
    using Test = bool (*)(const Project&);

    struct Chapter {
        /// Empty if the report has no such chapter. One whose answer does not apply is left out too.
        std::string_view title;
        /// Null means always.
        Test suits = nullptr;
        /// Of the chapters that recommend and are present, the one with the highest rank leads the summary.
        int recommendationRank = 0;
        /// Whether its sentence belongs on the first page, which it leads if nothing is recommended. Null means never.
        Test headlines = nullptr;
    };
    struct ClassChart {
        /// Empty if its charts are not offered to a class.
        std::string_view title;
        /// Null means always.
        Test suits = nullptr;
    };

    std::string_view key;
    /// It has one of these, unless it is only drawn by a page, or only has settings.
    OfModel ofModel = nullptr;
    OfStudy ofStudy = nullptr;
    /// It is given the project's own values even when a scenario is being looked at.
    bool ignoresScenario = false;
    std::vector<SectionKind> settings;
    Chapter chapter;
    ClassChart forClass;

    [[nodiscard]] Answer answer(const Study& study, const Progress& progress) const {
        return ofStudy != nullptr ? ofStudy(study, progress)
                                  : ofModel(ignoresScenario ? study.written : study.project(), progress);
    }
    [[nodiscard]] bool needsModel() const { return ofModel != nullptr; }
    [[nodiscard]] bool hasChapter(const Project& project) const {
        return !chapter.title.empty() && (!needsModel() || isModelled(project)) &&
               (chapter.suits == nullptr || chapter.suits(project));
    }
};

/// In the order of the report.
const std::vector<Analysis>& analyses();
/// Those that could give the project's recommendation, the highest rank first.
std::vector<Analysis> advisers(const Project& project);

} // namespace sojourn
