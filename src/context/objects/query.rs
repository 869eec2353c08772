//! Occlusion queries.

use super::names::Names;
use crate::context::enums::*;
use crate::context::error::one_of;
use crate::context::state::dirty::Dirty;
use crate::context::types::GLenum;
use crate::context::{GlError, Outcome};
use std::sync::Arc;
use std::sync::atomic::AtomicU64;

#[derive(Default)]
pub struct Queries {
    pub counters: Names<Arc<AtomicU64>>,
    active: Option<(u32, Arc<AtomicU64>)>,
}

impl Queries {
    pub fn counter(&self) -> Option<Arc<AtomicU64>> {
        self.active.as_ref().map(|(_, counter)| counter.clone())
    }

    fn active_name(&self) -> u32 {
        self.active.as_ref().map_or(0, |(name, _)| *name)
    }

    pub fn generate(&mut self, count: i32) -> Outcome<std::ops::Range<u32>> {
        self.counters.reserve(count)
    }

    pub fn exists(&self, name: u32) -> Outcome<u8> {
        self.counters.exists(name)
    }

    pub fn delete(&mut self, dirty: &mut Dirty, name: u32) {
        self.counters.remove(name);
        self.active.take_if(|(active, _)| *active == name);
        *dirty |= Dirty::RASTER;
    }

    pub fn begin(&mut self, dirty: &mut Dirty, target: GLenum, name: u32) -> Outcome {
        one_of(target, &[GL_SAMPLES_PASSED])?;
        GlError::operation("a query is active already").unless(self.active.is_none())?;
        GlError::operation("zero is no query's name").unless(name != 0)?;
        // A new counter, since fragments of the name's last use may still be on their way.
        let counter = Arc::<AtomicU64>::default();
        self.counters.set(name, counter.clone());
        self.active = Some((name, counter));
        *dirty |= Dirty::RASTER;
        Ok(())
    }

    pub fn end(&mut self, dirty: &mut Dirty, target: GLenum) -> Outcome {
        one_of(target, &[GL_SAMPLES_PASSED])?;
        self.active.take().ok_or(GlError::operation("no query is active"))?;
        *dirty |= Dirty::RASTER;
        Ok(())
    }

    pub fn parameter(&self, target: GLenum, name: GLenum) -> Outcome<i32> {
        one_of(target, &[GL_SAMPLES_PASSED])?;
        let is_current = one_of(name, &[GL_CURRENT_QUERY, GL_QUERY_COUNTER_BITS])? == GL_CURRENT_QUERY;
        Ok(if is_current { self.active_name() } else { u32::BITS } as i32)
    }

    /// The counter of a query that has ended. Fragments may still be on their way to it.
    pub fn ended(&self, query: u32) -> Outcome<Arc<AtomicU64>> {
        let counter = self.counters.get(query).filter(|_| query != self.active_name());
        counter.ok_or(GlError::operation("there is no such query, or it is still active"))
    }
}
