//! Results for standard output, and remarks for standard error.

use std::fmt::{self, Display};
use std::io::{self, BufWriter, ErrorKind, Write};

use anstyle::AnsiColor;
use serde::{Serialize, Serializer};
use slp_core::UBig;
use slp_core::display::{Count, Quoted};

use super::status::{Failure, Result};

/// Writes to standard output. A closed pipe only ends the writing, so the verdict stays the status.
pub(crate) fn results(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Failure::about("standard output", error))
        }
        _ => Ok(()),
    }
}

pub(crate) fn json(object: &impl Serialize) -> Result<()> {
    results(|out| {
        serde_json::to_writer(&mut *out, object)?;
        writeln!(out)
    })
}

/// A number that goes into JSON as a string, since it outgrows every JSON number.
pub(crate) struct Decimal(pub(crate) UBig);

impl Serialize for Decimal {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        serializer.collect_str(&self.0)
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Remark {
    Error,
    Warning,
    Note,
}

impl Remark {
    pub(crate) fn say(self, message: impl Display) {
        let (label, colour) = match self {
            Self::Error => ("error", AnsiColor::Red),
            Self::Warning => ("warning", AnsiColor::Yellow),
            Self::Note => ("note", AnsiColor::Cyan),
        };
        let style = colour.on_default().bold();
        // There is nowhere left to report a failure of standard error.
        let _ = writeln!(anstream::stderr(), "{style}{label}:{style:#} {message}");
    }
}

pub(crate) fn count(number: impl Into<UBig>) -> String {
    Count(&number.into()).to_string()
}

/// `1 rule`, `3,057 rules`.
pub(crate) fn counted(number: impl Into<UBig>, noun: &str) -> String {
    let number = number.into();
    format!("{} {noun}{}", Count(&number), if number.is_one() { "" } else { "s" })
}

/// Letters as items of the text format, such as `"ab" <300>`.
pub(crate) struct Letters<'a>(pub(crate) &'a [u32]);

impl Display for Letters<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let item = |chunk: &[u32]| match chunk[0] {
            0..256 => Quoted(&chunk.iter().map(|&byte| byte as u8).collect::<Vec<_>>()).to_string(),
            letter => format!("<{letter}>"),
        };
        let items: Vec<_> = self.0.chunk_by(|a, b| *a.max(b) < 256).map(item).collect();
        f.write_str(&if items.is_empty() { "\"\"".into() } else { items.join(" ") })
    }
}
