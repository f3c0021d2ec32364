//! What the toolkit's crates share. It is no part of their interface, and may change in any release.

pub use crate::canonical::Canonical;
pub use crate::recompression::Recompression;
