#pragma once

namespace sojourn::ui {

enum class Appearance { System, Light, Dark };

/// Sets the style and the palette of the whole application.
void applyAppearance(Appearance appearance);

} // namespace sojourn::ui
