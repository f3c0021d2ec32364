//! What the commands share.

pub(crate) mod advice;
pub(crate) mod command;
pub(crate) mod figure;
pub(crate) mod guard;
pub(crate) mod input;
pub(crate) mod meter;
pub(crate) mod print;
pub(crate) mod shell;
pub(crate) mod status;
pub(crate) mod values;
pub(crate) mod watch;
