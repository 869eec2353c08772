//! Debug messages, groups and labels.

use super::*;

fn source(s: &mut Entropy) -> u32 {
    s.among(&[GL_DEBUG_SOURCE_APPLICATION, GL_DEBUG_SOURCE_THIRD_PARTY, GL_DEBUG_SOURCE_API, GL_DONT_CARE])
}

fn kind(s: &mut Entropy) -> u32 {
    s.among(&[GL_DEBUG_TYPE_ERROR, GL_DEBUG_TYPE_MARKER, GL_DEBUG_TYPE_POP_GROUP, GL_DONT_CARE])
}

fn severity(s: &mut Entropy) -> u32 {
    s.among(&[GL_DEBUG_SEVERITY_HIGH, GL_DEBUG_SEVERITY_LOW, GL_DEBUG_SEVERITY_NOTIFICATION, GL_DONT_CARE])
}

fn object(s: &mut Entropy) -> u32 {
    s.among(&[GL_TEXTURE, GL_BUFFER, GL_RENDERBUFFER, GL_FRAMEBUFFER, GL_QUERY, GL_DISPLAY_LIST])
}

pub const CALLS: &[Call] = calls! { s:
    glEnable(GL_DEBUG_OUTPUT);
    glDebugMessageControl(source(s), kind(s), severity(s), s.count(5), names(s).as_ptr(), s.byte() & 1);
    glDebugMessageInsert(source(s), kind(s), name(s), severity(s), s.integer(9), memory());
    glGetDebugMessageLog(s.bits(), s.integer(200), answer(), answer(), answer(), answer(), answer(), answer());
    glPushDebugGroup(source(s), name(s), s.integer(9), memory());
    glPopDebugGroup();
    glObjectLabel(object(s), name(s), s.integer(9), memory());
    glGetObjectLabel(object(s), name(s), s.integer(9), answer(), answer());
};
