//! GLUT's constants, which freeglut_std.h is made from.

// Versions
pub const GLUT_API_VERSION: i32 = 4;
pub const GLUT_XLIB_IMPLEMENTATION: i32 = 13;

// Special keys
pub const GLUT_KEY_F1: i32 = 1;
pub const GLUT_KEY_F2: i32 = 2;
pub const GLUT_KEY_F3: i32 = 3;
pub const GLUT_KEY_F4: i32 = 4;
pub const GLUT_KEY_F5: i32 = 5;
pub const GLUT_KEY_F6: i32 = 6;
pub const GLUT_KEY_F7: i32 = 7;
pub const GLUT_KEY_F8: i32 = 8;
pub const GLUT_KEY_F9: i32 = 9;
pub const GLUT_KEY_F10: i32 = 10;
pub const GLUT_KEY_F11: i32 = 11;
pub const GLUT_KEY_F12: i32 = 12;
pub const GLUT_KEY_LEFT: i32 = 100;
pub const GLUT_KEY_UP: i32 = 101;
pub const GLUT_KEY_RIGHT: i32 = 102;
pub const GLUT_KEY_DOWN: i32 = 103;
pub const GLUT_KEY_PAGE_UP: i32 = 104;
pub const GLUT_KEY_PAGE_DOWN: i32 = 105;
pub const GLUT_KEY_HOME: i32 = 106;
pub const GLUT_KEY_END: i32 = 107;
pub const GLUT_KEY_INSERT: i32 = 108;

// The mouse
pub const GLUT_LEFT_BUTTON: i32 = 0;
pub const GLUT_MIDDLE_BUTTON: i32 = 1;
pub const GLUT_RIGHT_BUTTON: i32 = 2;
pub const GLUT_DOWN: i32 = 0;
pub const GLUT_UP: i32 = 1;
pub const GLUT_LEFT: i32 = 0;
pub const GLUT_ENTERED: i32 = 1;

// Display modes
pub const GLUT_RGB: i32 = 0;
pub const GLUT_RGBA: i32 = 0;
pub const GLUT_INDEX: i32 = 1;
pub const GLUT_SINGLE: i32 = 0;
pub const GLUT_DOUBLE: i32 = 2;
pub const GLUT_ACCUM: i32 = 4;
pub const GLUT_ALPHA: i32 = 8;
pub const GLUT_DEPTH: i32 = 16;
pub const GLUT_STENCIL: i32 = 32;
pub const GLUT_MULTISAMPLE: i32 = 128;
pub const GLUT_STEREO: i32 = 256;
pub const GLUT_LUMINANCE: i32 = 512;

// States of menus and windows
pub const GLUT_MENU_NOT_IN_USE: i32 = 0;
pub const GLUT_MENU_IN_USE: i32 = 1;
pub const GLUT_NOT_VISIBLE: i32 = 0;
pub const GLUT_VISIBLE: i32 = 1;
pub const GLUT_HIDDEN: i32 = 0;
pub const GLUT_FULLY_RETAINED: i32 = 1;
pub const GLUT_PARTIALLY_RETAINED: i32 = 2;
pub const GLUT_FULLY_COVERED: i32 = 3;

// glutGet
pub const GLUT_WINDOW_X: i32 = 100;
pub const GLUT_WINDOW_Y: i32 = 101;
pub const GLUT_WINDOW_WIDTH: i32 = 102;
pub const GLUT_WINDOW_HEIGHT: i32 = 103;
pub const GLUT_WINDOW_BUFFER_SIZE: i32 = 104;
pub const GLUT_WINDOW_STENCIL_SIZE: i32 = 105;
pub const GLUT_WINDOW_DEPTH_SIZE: i32 = 106;
pub const GLUT_WINDOW_RED_SIZE: i32 = 107;
pub const GLUT_WINDOW_GREEN_SIZE: i32 = 108;
pub const GLUT_WINDOW_BLUE_SIZE: i32 = 109;
pub const GLUT_WINDOW_ALPHA_SIZE: i32 = 110;
pub const GLUT_WINDOW_ACCUM_RED_SIZE: i32 = 111;
pub const GLUT_WINDOW_ACCUM_GREEN_SIZE: i32 = 112;
pub const GLUT_WINDOW_ACCUM_BLUE_SIZE: i32 = 113;
pub const GLUT_WINDOW_ACCUM_ALPHA_SIZE: i32 = 114;
pub const GLUT_WINDOW_DOUBLEBUFFER: i32 = 115;
pub const GLUT_WINDOW_RGBA: i32 = 116;
pub const GLUT_WINDOW_PARENT: i32 = 117;
pub const GLUT_WINDOW_NUM_CHILDREN: i32 = 118;
pub const GLUT_WINDOW_COLORMAP_SIZE: i32 = 119;
pub const GLUT_WINDOW_NUM_SAMPLES: i32 = 120;
pub const GLUT_WINDOW_STEREO: i32 = 121;
pub const GLUT_WINDOW_CURSOR: i32 = 122;
pub const GLUT_SCREEN_WIDTH: i32 = 200;
pub const GLUT_SCREEN_HEIGHT: i32 = 201;
pub const GLUT_SCREEN_WIDTH_MM: i32 = 202;
pub const GLUT_SCREEN_HEIGHT_MM: i32 = 203;
pub const GLUT_MENU_NUM_ITEMS: i32 = 300;
pub const GLUT_DISPLAY_MODE_POSSIBLE: i32 = 400;
pub const GLUT_INIT_WINDOW_X: i32 = 500;
pub const GLUT_INIT_WINDOW_Y: i32 = 501;
pub const GLUT_INIT_WINDOW_WIDTH: i32 = 502;
pub const GLUT_INIT_WINDOW_HEIGHT: i32 = 503;
pub const GLUT_INIT_DISPLAY_MODE: i32 = 504;
pub const GLUT_ELAPSED_TIME: i32 = 700;
pub const GLUT_WINDOW_FORMAT_ID: i32 = 123;

// glutDeviceGet
pub const GLUT_HAS_KEYBOARD: i32 = 600;
pub const GLUT_HAS_MOUSE: i32 = 601;
pub const GLUT_HAS_SPACEBALL: i32 = 602;
pub const GLUT_HAS_DIAL_AND_BUTTON_BOX: i32 = 603;
pub const GLUT_HAS_TABLET: i32 = 604;
pub const GLUT_NUM_MOUSE_BUTTONS: i32 = 605;
pub const GLUT_NUM_SPACEBALL_BUTTONS: i32 = 606;
pub const GLUT_NUM_BUTTON_BOX_BUTTONS: i32 = 607;
pub const GLUT_NUM_DIALS: i32 = 608;
pub const GLUT_NUM_TABLET_BUTTONS: i32 = 609;
pub const GLUT_DEVICE_IGNORE_KEY_REPEAT: i32 = 610;
pub const GLUT_DEVICE_KEY_REPEAT: i32 = 611;
pub const GLUT_HAS_JOYSTICK: i32 = 612;
pub const GLUT_OWNS_JOYSTICK: i32 = 613;
pub const GLUT_JOYSTICK_BUTTONS: i32 = 614;
pub const GLUT_JOYSTICK_AXES: i32 = 615;
pub const GLUT_JOYSTICK_POLL_RATE: i32 = 616;

// glutLayerGet
pub const GLUT_OVERLAY_POSSIBLE: i32 = 800;
pub const GLUT_LAYER_IN_USE: i32 = 801;
pub const GLUT_HAS_OVERLAY: i32 = 802;
pub const GLUT_TRANSPARENT_INDEX: i32 = 803;
pub const GLUT_NORMAL_DAMAGED: i32 = 804;
pub const GLUT_OVERLAY_DAMAGED: i32 = 805;

// glutVideoResizeGet
pub const GLUT_VIDEO_RESIZE_POSSIBLE: i32 = 900;
pub const GLUT_VIDEO_RESIZE_IN_USE: i32 = 901;
pub const GLUT_VIDEO_RESIZE_X_DELTA: i32 = 902;
pub const GLUT_VIDEO_RESIZE_Y_DELTA: i32 = 903;
pub const GLUT_VIDEO_RESIZE_WIDTH_DELTA: i32 = 904;
pub const GLUT_VIDEO_RESIZE_HEIGHT_DELTA: i32 = 905;
pub const GLUT_VIDEO_RESIZE_X: i32 = 906;
pub const GLUT_VIDEO_RESIZE_Y: i32 = 907;
pub const GLUT_VIDEO_RESIZE_WIDTH: i32 = 908;
pub const GLUT_VIDEO_RESIZE_HEIGHT: i32 = 909;

// Layers
pub const GLUT_NORMAL: i32 = 0;
pub const GLUT_OVERLAY: i32 = 1;

// Modifiers
pub const GLUT_ACTIVE_SHIFT: i32 = 1;
pub const GLUT_ACTIVE_CTRL: i32 = 2;
pub const GLUT_ACTIVE_ALT: i32 = 4;

// Cursors
pub const GLUT_CURSOR_RIGHT_ARROW: i32 = 0;
pub const GLUT_CURSOR_LEFT_ARROW: i32 = 1;
pub const GLUT_CURSOR_INFO: i32 = 2;
pub const GLUT_CURSOR_DESTROY: i32 = 3;
pub const GLUT_CURSOR_HELP: i32 = 4;
pub const GLUT_CURSOR_CYCLE: i32 = 5;
pub const GLUT_CURSOR_SPRAY: i32 = 6;
pub const GLUT_CURSOR_WAIT: i32 = 7;
pub const GLUT_CURSOR_TEXT: i32 = 8;
pub const GLUT_CURSOR_CROSSHAIR: i32 = 9;
pub const GLUT_CURSOR_UP_DOWN: i32 = 10;
pub const GLUT_CURSOR_LEFT_RIGHT: i32 = 11;
pub const GLUT_CURSOR_TOP_SIDE: i32 = 12;
pub const GLUT_CURSOR_BOTTOM_SIDE: i32 = 13;
pub const GLUT_CURSOR_LEFT_SIDE: i32 = 14;
pub const GLUT_CURSOR_RIGHT_SIDE: i32 = 15;
pub const GLUT_CURSOR_TOP_LEFT_CORNER: i32 = 16;
pub const GLUT_CURSOR_TOP_RIGHT_CORNER: i32 = 17;
pub const GLUT_CURSOR_BOTTOM_RIGHT_CORNER: i32 = 18;
pub const GLUT_CURSOR_BOTTOM_LEFT_CORNER: i32 = 19;
pub const GLUT_CURSOR_INHERIT: i32 = 100;
pub const GLUT_CURSOR_NONE: i32 = 101;
pub const GLUT_CURSOR_FULL_CROSSHAIR: i32 = 102;

// Components of a colour map
pub const GLUT_RED: i32 = 0;
pub const GLUT_GREEN: i32 = 1;
pub const GLUT_BLUE: i32 = 2;

// Key repeat and the joystick
pub const GLUT_KEY_REPEAT_OFF: i32 = 0;
pub const GLUT_KEY_REPEAT_ON: i32 = 1;
pub const GLUT_KEY_REPEAT_DEFAULT: i32 = 2;
pub const GLUT_JOYSTICK_BUTTON_A: i32 = 1;
pub const GLUT_JOYSTICK_BUTTON_B: i32 = 2;
pub const GLUT_JOYSTICK_BUTTON_C: i32 = 4;
pub const GLUT_JOYSTICK_BUTTON_D: i32 = 8;

// glutGameModeGet
pub const GLUT_GAME_MODE_ACTIVE: i32 = 0;
pub const GLUT_GAME_MODE_POSSIBLE: i32 = 1;
pub const GLUT_GAME_MODE_WIDTH: i32 = 2;
pub const GLUT_GAME_MODE_HEIGHT: i32 = 3;
pub const GLUT_GAME_MODE_PIXEL_DEPTH: i32 = 4;
pub const GLUT_GAME_MODE_REFRESH_RATE: i32 = 5;
pub const GLUT_GAME_MODE_DISPLAY_CHANGED: i32 = 6;
