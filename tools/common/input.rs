//! A grammar that the user gave, with what to call it in messages.

use std::fmt::Display;
use std::path::Path;

use slp_core::Grammar;
use slp_store::{Loaded, OpenOptions};

use super::meter::Meter;
use super::print::Remark;
use super::status::{Failure, Result};

pub(crate) struct Input {
    pub(crate) name: String,
    pub(crate) grammar: Grammar,
}

impl Input {
    /// `flag` is the one that names this input's format.
    pub(crate) fn open(path: &Path, options: OpenOptions, flag: &str) -> Result<Self> {
        let loaded = {
            let meter = Meter::new();
            let (mut options, hook) = (options, |progress| meter.stage(progress));
            options.progress = Some(&hook);
            slp_store::open(path, &options).map_err(|error| match error.plain_format() {
                Some(format) => Failure::Message(format!(
                    "{error}\nhelp: or read it here with `{flag} {format}`"
                )),
                None => error.into(),
            })?
        };
        Ok(Self { name: name_of(path), grammar: warn(loaded) })
    }

    pub(crate) fn expression(name: &str, expression: &str) -> Result<Self> {
        Ok(Self {
            name: name.into(),
            grammar: warn(slp_store::parse_expression(name, expression)?),
        })
    }

    pub(crate) fn failure(&self, cause: impl Display) -> Failure {
        Failure::about(&self.name, cause)
    }
}

/// Prints the warnings, and returns the value.
pub(crate) fn warn<T>(loaded: Loaded<T>) -> T {
    loaded.warnings.iter().for_each(|warning| Remark::Warning.say(warning));
    loaded.value
}

pub(crate) fn is_dash(path: &Path) -> bool {
    path.as_os_str() == "-"
}

pub(crate) fn name_of(path: &Path) -> String {
    if is_dash(path) { "standard input".into() } else { path.display().to_string() }
}

pub(crate) fn refuse_two_dashes(first: &Path, second: &Path) -> Result<()> {
    if is_dash(first) && is_dash(second) {
        return Err(Failure::new("standard input can give only one of the two grammars"));
    }
    Ok(())
}
