#pragma once

#include "app/cli/records_options.hpp"
#include "core/base/files.hpp"
#include "core/present/fit/fit_json.hpp"
#include "core/project/file/file.hpp"
#include "core/project/settings/records/fit_source.hpp"
#include "core/study/models/fitted_models.hpp"

namespace sojourn::cli {

/// Prints any fit that has fitAnswer, writeFit and fitRows. If it has projectFrom, --output saves that with the
/// records.
template <class Fit>
void giveFit(const Call& call, const RecordsSettings& records, const Fit& fit) {
    if constexpr (requires { projectFrom(fit); }) {
        if (call.arguments.has("--output")) {
            Project project = projectFrom(fit);
            keepFittedRecords(project, records);
            saveProject(project, pathFromText(call.arguments.text("--output")), call.progress);
        }
    }
    call.output.warn(fit.warnings);
    call.output.print(
        {[&](JsonWriter& json) { writeFit(json, fit); }, [&] { return fitAnswer(fit); }, [&] { return fitRows(fit); }});
}

} // namespace sojourn::cli
