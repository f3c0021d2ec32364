//! What the commands share.

pub(crate) mod advice;
pub(crate) mod command;
mod events;
pub(crate) mod guard;
mod headroom;
mod help;
pub(crate) mod input;
pub(crate) mod meter;
pub(crate) mod pictures;
pub(crate) mod print;
pub(crate) mod shell;
mod signals;
pub(crate) mod status;
pub(crate) mod values;
pub(crate) mod watch;
mod watchdog;
