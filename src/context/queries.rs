//! Occlusion queries.

use super::enums::*;
use super::error::one_of;
use super::names::Names;
use super::types::GLenum;
use super::{Context, Dirty, GlError, Outcome};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

#[derive(Default)]
pub struct Queries {
    counters: Names<Arc<AtomicU64>>,
    active: Option<(u32, Arc<AtomicU64>)>,
}

impl Queries {
    pub fn counter(&self) -> Option<Arc<AtomicU64>> {
        self.active.as_ref().map(|(_, counter)| counter.clone())
    }

    fn active_name(&self) -> u32 {
        self.active.as_ref().map_or(0, |(name, _)| *name)
    }
}

impl Context {
    pub fn generate_queries(&mut self, count: i32) -> Outcome<std::ops::Range<u32>> {
        self.queries.counters.reserve(count)
    }

    pub fn is_query(&self, name: u32) -> Outcome<u8> {
        self.queries.counters.exists(name)
    }

    pub fn delete_query(&mut self, name: u32) {
        self.queries.counters.remove(name);
        self.queries.active.take_if(|(active, _)| *active == name);
        self.dirty |= Dirty::RASTER;
    }

    pub fn begin_query(&mut self, target: GLenum, name: u32) -> Outcome {
        one_of(target, &[GL_SAMPLES_PASSED])?;
        GlError::operation("a query is active already").unless(self.queries.active.is_none())?;
        GlError::operation("zero is no query's name").unless(name != 0)?;
        // A new counter, since fragments of the name's last use may still be on their way.
        let counter = Arc::<AtomicU64>::default();
        self.queries.counters.set(name, counter.clone());
        self.queries.active = Some((name, counter));
        self.dirty |= Dirty::RASTER;
        Ok(())
    }

    pub fn end_query(&mut self, target: GLenum) -> Outcome {
        one_of(target, &[GL_SAMPLES_PASSED])?;
        self.queries.active.take().ok_or(GlError::operation("no query is active"))?;
        self.dirty |= Dirty::RASTER;
        Ok(())
    }

    pub fn query_parameter(&self, target: GLenum, name: GLenum) -> Outcome<i32> {
        one_of(target, &[GL_SAMPLES_PASSED])?;
        let is_current = one_of(name, &[GL_CURRENT_QUERY, GL_QUERY_COUNTER_BITS])? == GL_CURRENT_QUERY;
        Ok(if is_current { self.queries.active_name() } else { u32::BITS } as i32)
    }

    pub fn query_result(&mut self, query: u32, name: GLenum) -> Outcome<f64> {
        let counter = self.queries.counters.get(query).filter(|_| query != self.queries.active_name());
        let counter = counter.ok_or(GlError::operation("there is no such query, or it is still active"))?;
        one_of(name, &[GL_QUERY_RESULT, GL_QUERY_RESULT_AVAILABLE])?;
        self.finish_drawing();
        Ok(if name == GL_QUERY_RESULT { counter.load(Ordering::Relaxed) as f64 } else { 1.0 })
    }
}
