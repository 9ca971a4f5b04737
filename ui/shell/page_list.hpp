#pragma once

#include "ui/pages/page.hpp"
#include <QString>
#include <vector>

namespace sojourn::ui {

/// How a page stands for a project.
struct Standing {
    /// A page that cannot apply is not listed, unless it is asked for by name.
    bool listed = true;
    /// The step that it waits for, such as "Needs the costs"; empty if none.
    QString waitsFor;

    bool operator==(const Standing&) const = default;
};

struct PageEntry {
    /// Names the page in requests, in Answer::nextStep and in resources/icons.
    QString key;
    QString title;
    /// The question that it answers, for its tooltip.
    QString question;
    Page* (*make)(Workspace&) = nullptr;
    Subject subject = Subject::Model;
    Standing (*standing)(const Project&) = nullptr;
    /// The heading that it is listed under, if any.
    QString heading;
    /// An example on which it applies, offered where it does not.
    QString example = "diesel-engine";
};

/// Every page, in the order of the work. A project lists those of its kind.
std::vector<PageEntry> pageList();
/// The page at which a project opens.
QString firstPageOf(const Project& project);

} // namespace sojourn::ui
