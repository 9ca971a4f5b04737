#include "core/study/study_kind.hpp"

#include "core/records/histories/inspections.hpp"

namespace sojourn {

StudyKind kindOf(const Project& project) {
    const auto& records = project.sections.get<RecordsSettings>();
    return hasInspections(project)                                           ? StudyKind::Network
           : !records.bytes.empty() && records.kind == RecordKind::Lifetimes ? StudyKind::Machine
                                                                             : StudyKind::Model;
}

bool hasModel(const Project& project) {
    return !project.model.states.empty() || !project.parameters.empty();
}

} // namespace sojourn
