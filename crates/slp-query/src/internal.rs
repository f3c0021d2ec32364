//! What the toolkit's crates share. It is no part of their interface, and may change in any release.

pub use crate::recompression::Recompression;
pub use crate::recompression::canonical::Canonical;
