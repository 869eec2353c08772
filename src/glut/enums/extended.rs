//! The constants that freeglut adds, which freeglut_ext.h is made from.

// Special keys and modifiers
pub const GLUT_KEY_NUM_LOCK: i32 = 109;
pub const GLUT_KEY_BEGIN: i32 = 110;
pub const GLUT_KEY_DELETE: i32 = 111;
pub const GLUT_KEY_SHIFT_L: i32 = 112;
pub const GLUT_KEY_SHIFT_R: i32 = 113;
pub const GLUT_KEY_CTRL_L: i32 = 114;
pub const GLUT_KEY_CTRL_R: i32 = 115;
pub const GLUT_KEY_ALT_L: i32 = 116;
pub const GLUT_KEY_ALT_R: i32 = 117;
pub const GLUT_KEY_SUPER_L: i32 = 118;
pub const GLUT_KEY_SUPER_R: i32 = 119;
pub const GLUT_ACTIVE_SUPER: i32 = 8;

// Values of options
pub const GLUT_ACTION_EXIT: i32 = 0;
pub const GLUT_ACTION_GLUTMAINLOOP_RETURNS: i32 = 1;
pub const GLUT_ACTION_CONTINUE_EXECUTION: i32 = 2;
pub const GLUT_CREATE_NEW_CONTEXT: i32 = 0;
pub const GLUT_USE_CURRENT_CONTEXT: i32 = 1;
pub const GLUT_FORCE_INDIRECT_CONTEXT: i32 = 0;
pub const GLUT_ALLOW_DIRECT_CONTEXT: i32 = 1;
pub const GLUT_TRY_DIRECT_CONTEXT: i32 = 2;
pub const GLUT_FORCE_DIRECT_CONTEXT: i32 = 3;

// glutGet and glutSetOption
pub const GLUT_INIT_STATE: i32 = 124;
pub const GLUT_ACTION_ON_WINDOW_CLOSE: i32 = 505;
pub const GLUT_WINDOW_BORDER_WIDTH: i32 = 506;
pub const GLUT_WINDOW_BORDER_HEIGHT: i32 = 507;
pub const GLUT_WINDOW_HEADER_HEIGHT: i32 = 507;
pub const GLUT_VERSION: i32 = 508;
pub const GLUT_RENDERING_CONTEXT: i32 = 509;
pub const GLUT_DIRECT_RENDERING: i32 = 510;
pub const GLUT_FULL_SCREEN: i32 = 511;
pub const GLUT_SKIP_STALE_MOTION_EVENTS: i32 = 516;
pub const GLUT_GEOMETRY_VISUALIZE_NORMALS: i32 = 517;
pub const GLUT_STROKE_FONT_DRAW_JOIN_DOTS: i32 = 518;
pub const GLUT_ALLOW_NEGATIVE_WINDOW_POSITION: i32 = 519;
pub const GLUT_WINDOW_SRGB: i32 = 125;

// Auxiliary buffers
pub const GLUT_AUX: i32 = 0x1000;
pub const GLUT_AUX1: i32 = 0x1000;
pub const GLUT_AUX2: i32 = 0x2000;
pub const GLUT_AUX3: i32 = 0x4000;
pub const GLUT_AUX4: i32 = 0x8000;

// Contexts
pub const GLUT_INIT_MAJOR_VERSION: i32 = 512;
pub const GLUT_INIT_MINOR_VERSION: i32 = 513;
pub const GLUT_INIT_FLAGS: i32 = 514;
pub const GLUT_INIT_PROFILE: i32 = 515;
pub const GLUT_DEBUG: i32 = 1;
pub const GLUT_FORWARD_COMPATIBLE: i32 = 2;
pub const GLUT_CORE_PROFILE: i32 = 1;
pub const GLUT_COMPATIBILITY_PROFILE: i32 = 2;

// Devices
pub const GLUT_SPACEBALL_BUTTON_A: i32 = 1;
pub const GLUT_SPACEBALL_BUTTON_B: i32 = 2;
pub const GLUT_SPACEBALL_BUTTON_C: i32 = 4;
pub const GLUT_SPACEBALL_BUTTON_D: i32 = 8;
pub const GLUT_SPACEBALL_BUTTON_E: i32 = 16;
pub const GLUT_HAS_MULTI: i32 = 1;
pub const GLUT_APPSTATUS_PAUSE: i32 = 1;
pub const GLUT_APPSTATUS_RESUME: i32 = 2;

// Display modes
pub const GLUT_CAPTIONLESS: i32 = 0x400;
pub const GLUT_BORDERLESS: i32 = 0x800;
pub const GLUT_SRGB: i32 = 0x1000;
