#pragma once

#include "core/answer/answer.hpp"
#include "core/base/progress.hpp"
#include "core/study/study.hpp"

/// The views of the records that a project keeps. None speaks of the command line's options.
namespace sojourn {

/// The first rows as they were read, with what the records hold or else what stops them being read.
Answer recordsPreviewAnswer(const Project& project, const Progress& progress = {});
/// What the records hold, and every row left out.
Answer recordsAccountAnswer(const Project& project, const Progress& progress = {});
Answer recordsFitAnswer(const Project& project, const Progress& progress = {});
/// For the report: the fit, how the file was read, and the account.
Answer recordsChapter(const Project& project, const Progress& progress = {});

/// Puts what the check of a network study's records found at the head of an answer's warnings.
Answer withFindings(Answer answer, const Study& study, const Progress& progress = {});

} // namespace sojourn
