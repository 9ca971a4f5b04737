#pragma once

// A project and all that follows from it, each stage worked out once.
#include "core/study/models/study_models.hpp"
#include "core/study/study.hpp"
