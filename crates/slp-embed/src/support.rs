//! The structures that several methods use.

pub(crate) mod blocks;
pub(crate) mod exits;
pub(crate) mod finger;
pub(crate) mod kernel;
pub(crate) mod letter_sets;
pub(crate) mod normal;
pub(crate) mod number;
pub(crate) mod pages;
pub(crate) mod parallel;
pub(crate) mod words;
