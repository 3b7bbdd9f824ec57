#include "render/theme.h"

#define RGB(hex)                                                                                   \
  {                                                                                                \
    ((hex) >> 16) / 255.0, (((hex) >> 8) & 255) / 255.0, ((hex) &255) / 255.0, 1                   \
  }

#define LIGHT                                                                                      \
  .background = RGB (0xffffff), .box = RGB (0xffffff), .group = RGB (0xf8f8f9),                    \
  .component = RGB (0xf3f6fa), .note = RGB (0xfdf6d3), .note_border = RGB (0xc9b458),              \
  .active_box = RGB (0xdcf3e6), .active_group = RGB (0xf4faf6), .warning = RGB (0xc88800),         \
  .error = RGB (0xe01b24),                                                                         \
  .series = { RGB (0x0072b2), RGB (0xd55e00), RGB (0x009e73), RGB (0xcc79a7),                      \
              RGB (0xe69f00), RGB (0x56b4e9), RGB (0x3d3d3d), RGB (0x882255) }

#define DARK                                                                                       \
  .background = RGB (0x1e1e1e), .box = RGB (0x303030), .group = RGB (0x262626),                    \
  .component = RGB (0x2b313a), .note = RGB (0x413b20), .note_border = RGB (0x94843f),              \
  .active_box = RGB (0x1f4632), .active_group = RGB (0x202b25), .warning = RGB (0xf8e45c),         \
  .error = RGB (0xff7b63), .accent = RGB (0x78aeed), .active = RGB (0x57e389),                     \
  .active_text = RGB (0x8ff0a4),                                                                   \
  .series = { RGB (0x56b4e9), RGB (0xe69f00), RGB (0x2cc295), RGB (0xe391bf),                      \
              RGB (0xf0e442), RGB (0x4a86e0), RGB (0xd8d8d8), RGB (0xe8692a) }

static const HyTheme themes[2][2] = {
  {
      { LIGHT, .grid = RGB (0xdededf), .ink = RGB (0x2e3436), .dim = RGB (0x686d70),
        .accent = RGB (0x3584e4), .active = RGB (0x26a269), .active_text = RGB (0x1b8553),
        .line_width = 1.4 },
      { LIGHT, .grid = RGB (0xb0b0b0), .ink = RGB (0x000000), .dim = RGB (0x303030),
        .accent = RGB (0x1a5fb4), .active = RGB (0x10703f), .active_text = RGB (0x0b5c33),
        .line_width = 2 },
  },
  {
      { DARK, .grid = RGB (0x3c3c3c), .ink = RGB (0xe4e4e2), .dim = RGB (0xabadaf),
        .line_width = 1.4 },
      { DARK, .grid = RGB (0x686868), .ink = RGB (0xffffff), .dim = RGB (0xe0e0e0),
        .line_width = 2 },
  },
};

const HyTheme *
hy_theme_get (gboolean dark, gboolean high_contrast)
{
  return &themes[dark != FALSE][high_contrast != FALSE];
}
