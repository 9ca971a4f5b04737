#pragma once

#include "core/project/project.hpp"

#include <QString>

#include <functional>

class QWidget;

namespace sojourn::ui {

class FormDialog;
class ProjectFiles;

/// Makes the project from what its fields hold. It may throw an Error. The title and currency are set afterwards.
using MakeProject = std::function<Project()>;

struct TemplateEntry {
    QString title;
    QString explanation;
    /// Adds the template's own fields, under the title and currency.
    MakeProject (*addFields)(FormDialog&) = nullptr;
    /// It is of several units, and is offered to those who have a plant.
    bool ofPlant = false;
};

std::vector<TemplateEntry> templateList();
void askForTemplate(QWidget* window, const TemplateEntry& entry, ProjectFiles& files);

} // namespace sojourn::ui
