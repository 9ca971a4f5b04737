#pragma once

// What the user wrote: its file, its scenarios and its templates.
#include "core/project/changes.hpp"
#include "core/project/file/file.hpp"
#include "core/project/project.hpp"
#include "core/project/templates/grades_template.hpp"
#include "core/project/templates/inspection_template.hpp"
#include "core/project/templates/redundancy_template.hpp"
#include "core/project/templates/simple_wear_template.hpp"
