//! How a group of state is declared.

use crate::math::Vec4;

pub const BLACK: Vec4 = [0.0, 0.0, 0.0, 1.0];
pub const WHITE: Vec4 = [1.0; 4];

/// Declares structs whose fields have their initial values beside them.
macro_rules! groups {
    ($($(#[$about:meta])* $group:ident {
        $($(#[$field_about:meta])* $field:ident: $kind:ty = $initial:expr,)*
    })*) => {$(
        $(#[$about])*
        #[derive(Clone, Copy, PartialEq)]
        pub struct $group { $($(#[$field_about])* pub $field: $kind,)* }

        impl Default for $group {
            fn default() -> Self {
                Self { $($field: $initial,)* }
            }
        }
    )*};
}

pub(crate) use groups;
