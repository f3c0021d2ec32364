//! The questions beside the main one.

pub(crate) mod count;
pub(crate) mod path;
pub(crate) mod prefix;
pub(crate) mod windows;
