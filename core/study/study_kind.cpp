#include "core/study/study_kind.hpp"

#include "core/records/histories/inspections.hpp"
#include "core/study/machine.hpp"

namespace sojourn {

StudyKind kindOf(const Project& project) {
    const auto& records = project.sections.get<RecordsSettings>();
    const bool ofMachine =
        records.bytes.empty() ? hasTypedLife(project) : records.kind == RecordKind::Lifetimes || hasWorkOrders(project);
    return hasInspections(project) ? StudyKind::Network : ofMachine ? StudyKind::Machine : StudyKind::Model;
}

bool hasModel(const Project& project) {
    return project.system || !project.model.states.empty() || !project.parameters.empty();
}

} // namespace sojourn
