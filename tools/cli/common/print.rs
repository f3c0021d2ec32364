//! Results for standard output, and remarks for standard error.

use std::fmt::Display;
use std::io::{self, BufWriter, ErrorKind, Write};
use std::sync::atomic::{AtomicBool, Ordering};

use anstyle::AnsiColor;
use serde::{Serialize, Serializer};
use slp_core::UBig;
use slp_core::display::{Count, Escaped, Quoted};
use slp_core::internal::unquote;

use super::status::{Failure, Result};

static HAS_BEGUN: AtomicBool = AtomicBool::new(false);
static HAS_CLOSED: AtomicBool = AtomicBool::new(false);

/// Whether the reader of standard output has gone, and so wants no remarks either.
pub(crate) fn has_closed() -> bool {
    HAS_CLOSED.load(Ordering::Relaxed)
}

/// Whether any result has gone to standard output.
pub(crate) fn has_begun() -> bool {
    HAS_BEGUN.load(Ordering::Relaxed)
}

/// Writes to standard output. A closed pipe only ends the writing, so the verdict stays the status.
pub(crate) fn results(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    HAS_BEGUN.store(true, Ordering::Relaxed);
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Failure::about("standard output", error))
        }
        written => {
            HAS_CLOSED.fetch_or(written.is_err(), Ordering::Relaxed);
            Ok(())
        }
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

/// A number with its noun, such as `1 rule` or `3,057 rules`.
pub(crate) fn counted(number: impl Into<UBig>, noun: &str) -> String {
    let number = number.into();
    format!("{} {noun}{}", Count(&number), if number.is_one() { "" } else { "s" })
}

/// Shows a record's name as `--record` takes it. It stands in quotes if it has characters that
/// cannot be seen, or could be taken for another name in quotes.
pub(crate) struct RecordName<'a>(pub(crate) &'a str);

impl Display for RecordName<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let name = self.0;
        let is_printable = name.bytes().all(|byte| matches!(byte, b' '..=b'~'))
            || Escaped(name).to_string() == name;
        let looks_quoted = matches!(unquote(name), Some((_, "")));
        let has_visible_ends = !name.is_empty() && name.trim() == name;
        if is_printable && has_visible_ends && !looks_quoted {
            f.write_str(name)
        } else {
            Quoted(name.as_bytes()).fmt(f)
        }
    }
}

/// What begins a line of a list about the record at `index`: its name and a tab, if there are records.
pub(crate) fn record_column(grammar: &slp_core::Grammar, index: usize) -> String {
    grammar
        .records()
        .map_or(String::new(), |_| format!("{}\t", RecordName(&grammar.record_name(index))))
}

/// The JSON fields of an answer about a text with records. Any other text has neither.
#[derive(Default, Serialize)]
pub(crate) struct RecordFields {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) records: Option<Option<usize>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) record: Option<Option<String>>,
}

impl RecordFields {
    pub(crate) fn new(
        text: &slp_core::Grammar,
        records: Option<usize>,
        record: Option<usize>,
    ) -> Self {
        let record = record.map(|index| text.record_name(index).into_owned());
        text.records()
            .map_or_else(Self::default, |_| Self { records: Some(records), record: Some(record) })
    }
}
