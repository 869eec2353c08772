//! The state of the pixel path that `glPushAttrib` does not save.

use super::imaging::chain::Imaging;
use super::store::PixelStore;
use crate::context::enums::*;
use crate::context::error::non_negative;
use crate::context::types::GLenum;
use crate::context::value::table;
use crate::context::{GlError, Outcome, Parameters, Value};
use crate::image::Store;

#[derive(Default)]
pub struct PixelPath {
    pub pack: PixelStore,
    pub unpack: PixelStore,
    pub imaging: Imaging,
}

impl PixelPath {
    /// The direction that a parameter of `glPixelStore` belongs to, and the name that it has for unpacking.
    fn store_of(&mut self, name: GLenum) -> (&mut Store, GLenum) {
        match name {
            GL_PACK_SWAP_BYTES..=GL_PACK_ALIGNMENT => {
                (&mut self.pack.store, name - (GL_PACK_ALIGNMENT - GL_UNPACK_ALIGNMENT))
            }
            GL_PACK_SKIP_IMAGES | GL_PACK_IMAGE_HEIGHT => {
                (&mut self.pack.store, name + (GL_UNPACK_SKIP_IMAGES - GL_PACK_SKIP_IMAGES))
            }
            _ => (&mut self.unpack.store, name),
        }
    }

    pub fn set_store(&mut self, given: Parameters) -> Outcome {
        let ((store, name), count) = (self.store_of(given.name), non_negative(given.integer()));
        match name {
            GL_UNPACK_SWAP_BYTES => store.swaps_bytes = given.flag(),
            GL_UNPACK_LSB_FIRST => store.is_lsb_first = given.flag(),
            GL_UNPACK_ROW_LENGTH => store.row_length = count?,
            GL_UNPACK_IMAGE_HEIGHT => store.image_height = count?,
            GL_UNPACK_SKIP_PIXELS => store.skips[0] = count?,
            GL_UNPACK_SKIP_ROWS => store.skips[1] = count?,
            GL_UNPACK_SKIP_IMAGES => store.skips[2] = count?,
            GL_UNPACK_ALIGNMENT if [1, 2, 4, 8].contains(&count?) => store.alignment = count?,
            GL_UNPACK_ALIGNMENT => return Err(GlError::value("the alignment is not 1, 2, 4 or 8")),
            _ => return Err(GlError::UNKNOWN_NAME),
        }
        Ok(())
    }

    pub fn store_value(&mut self, name: GLenum) -> Option<Value> {
        let (store, unpack_name) = self.store_of(name);
        table! { unpack_name;
            GL_UNPACK_SWAP_BYTES => store.swaps_bytes,
            GL_UNPACK_LSB_FIRST => store.is_lsb_first,
            GL_UNPACK_ROW_LENGTH => store.row_length,
            GL_UNPACK_IMAGE_HEIGHT => store.image_height,
            GL_UNPACK_SKIP_PIXELS => store.skips[0],
            GL_UNPACK_SKIP_ROWS => store.skips[1],
            GL_UNPACK_SKIP_IMAGES => store.skips[2],
            GL_UNPACK_ALIGNMENT => store.alignment,
        }
    }
}
