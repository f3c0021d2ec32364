//! The methods.

pub(crate) mod bounds;
pub(crate) mod chain;
pub(crate) mod exchange;
pub(crate) mod factor;
pub(crate) mod jump;
pub(crate) mod letters;
pub(crate) mod rates;
pub(crate) mod recompression;
pub(crate) mod stream;
pub(crate) mod walk;
