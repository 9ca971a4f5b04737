#pragma once

#include "ui/pages/page.hpp"

namespace sojourn::ui {

struct PageEntry {
    /// Names the page in requests, in Answer::nextStep and in resources/icons.
    QString key;
    QString title;
    /// The question that it answers, for its tooltip.
    QString question;
    Page* (*make)(Workspace&) = nullptr;
    /// An example on which it applies, offered where it does not.
    QString example = "diesel-engine";
};

/// In the order of the window's list.
std::vector<PageEntry> pageList();

} // namespace sojourn::ui
