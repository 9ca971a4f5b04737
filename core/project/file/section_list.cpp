#include "core/project/file/section_list.hpp"

#include "core/project/file/fields.hpp"
#include "core/project/settings/analyse_settings.hpp"
#include "core/project/settings/optimise_settings.hpp"
#include "core/project/settings/policy_settings.hpp"
#include "core/project/settings/predict_settings.hpp"
#include "core/project/settings/records/fit_source.hpp"
#include "core/project/settings/records/fleet_settings.hpp"
#include "core/project/settings/records/law_settings.hpp"
#include "core/project/settings/records/plan_settings.hpp"
#include "core/project/settings/records/records_settings.hpp"
#include "core/project/settings/report_settings.hpp"
#include "core/project/settings/sensitivity_settings.hpp"
#include "core/project/settings/simulate_settings.hpp"
#include "core/project/settings/teaching_settings.hpp"
#include "core/project/settings/uncertainty_settings.hpp"

namespace sojourn {
namespace {

/// Calls `visit` with a default value of every kind of section, in the order of the file.
template <class Visit>
void forEachKind(const Visit& visit) {
    visit(AnalyseSettings());
    visit(SimulateSettings());
    visit(SensitivitySettings());
    visit(OptimiseSettings());
    visit(PredictSettings());
    visit(ReportSettings());
    visit(PolicySettings());
    visit(PlanSettings());
    visit(RankingSettings());
    visit(FleetSettings());
    visit(UncertaintySettings());
    visit(TeachingSettings());
    visit(RecordsSettings());
    visit(FitSource());
    visit(LawSettings());
}

} // namespace

void readSections(Fields& project, Sections& sections) {
    forEachKind([&]<class Section>(Section section) {
        project.object(Section::key, [&](Fields& fields) {
            readSection(fields, section);
            section.unknown = fields.unknown();
            sections.set(std::move(section));
        });
    });
}

void writeSections(JsonWriter& json, const Sections& sections) {
    forEachKind([&]<class Section>(const Section&) {
        if (sections.has<Section>()) {
            json.key(Section::key)
                .object(
                    [&] {
                        writeSection(json, sections.get<Section>());
                        writeUnknown(json, sections.get<Section>().unknown);
                    },
                    JsonWriter::Layout::Lines);
        }
    });
}

void renameInSections(Sections& sections, const Rename& rename) {
    forEachKind([&]<class Section>(const Section&) {
        if constexpr (requires(Section & section) { followRename(section, rename); }) {
            sections.edit<Section>([&](Section& section) { followRename(section, rename); });
        }
    });
}

} // namespace sojourn
