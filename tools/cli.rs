//! The five commands: one module for each, and what they share.

pub(crate) mod check;
pub(crate) mod common;
pub(crate) mod convert;
pub(crate) mod embed;
pub(crate) mod generate;
pub(crate) mod inspect;
mod pair;
