//! Deciding: how the methods share the work, and what follows from their findings.

pub(crate) mod check;
pub(crate) mod pair;
pub(crate) mod prover;
pub(crate) mod question;
pub(crate) mod reason;
pub(crate) mod records;
pub(crate) mod schedule;
pub(crate) mod terms;
pub(crate) mod tuning;
