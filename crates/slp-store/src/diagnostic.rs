//! Errors and warnings that name the file, the place and the cause.

mod cause;

use std::fmt::{self, Display};
use std::io;
use std::ops::Range;

use slp_core::display::Escaped;

pub use self::cause::{Cause, Place};
use crate::{Advice, Format};

/// Characters shown on each side of the place, since a line can be gigabytes long.
const CONTEXT: usize = 40;
/// A message lists at most this many columns.
pub(crate) const MOST_LISTED: usize = 100;

/// An error or a warning about a file. It displays with the offending text, safe for a terminal.
///
/// ```
/// use slp_store::{Cause, Place, read};
///
/// let error = read("word.slp", b"Word -> Perod^2".to_vec(), &Default::default()).unwrap_err();
/// assert_eq!(*error.cause(), Cause::Malformed);
/// assert!(matches!(error.place(), Some(Place::Text { line: 1, column: 9 })));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    file: String,
    fault: Box<Fault>,
}

/// What was read from a file, and what looked doubtful.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Loaded<T> {
    /// The content.
    pub value: T,
    /// Things that were read in one way, though the author may have meant another.
    pub warnings: Vec<Diagnostic>,
}

/// A diagnostic that does not know its file yet.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Fault {
    message: String,
    place: Option<Place>,
    help: Option<String>,
    excerpt: String,
    cause: Box<Cause>,
    advice: Option<Box<Advice>>,
}

impl Diagnostic {
    /// What the file is called.
    pub fn file(&self) -> &str {
        &self.file
    }

    /// Where the fault is, if it has a place.
    pub fn place(&self) -> Option<Place> {
        self.fault.place
    }

    /// What kind of fault it is.
    pub fn cause(&self) -> &Cause {
        &self.fault.cause
    }

    /// The format to name, if the file was refused because it appears to be a plain word.
    pub fn plain_format(&self) -> Option<Format> {
        match self.advice()? {
            Advice::ReadAsPlain { formats, .. } => formats.first().copied(),
            Advice::ReadAsTable(_) => Some(Format::Csv),
            _ => None,
        }
    }

    /// What the caller could do about it, if that depends on the caller's own flags or arguments.
    pub fn advice(&self) -> Option<&Advice> {
        self.fault.advice.as_deref()
    }

    /// The operating system's error, if that is the cause.
    pub fn io_kind(&self) -> Option<io::ErrorKind> {
        if let Cause::Io(kind) = *self.fault.cause { Some(kind) } else { None }
    }
}

impl Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let file = Escaped(&self.file);
        let message = Escaped(&self.fault.message);
        match &self.fault.place {
            None => write!(f, "{file}: {message}")?,
            Some(Place::Byte(offset)) => write!(f, "{file}: at byte {offset}: {message}")?,
            Some(Place::Line(line)) => write!(f, "{file}: line {line}: {message}")?,
            Some(Place::Text { line, column }) => {
                write!(f, "{file}:{line}:{column}: {message}\n{}", self.fault.excerpt)?
            }
        }
        self.fault.help.iter().try_for_each(|help| write!(f, "\nhelp: {}", Escaped(help)))
    }
}

impl std::error::Error for Diagnostic {}

impl<T> Loaded<T> {
    /// Runs `read`, and says of its error or warnings that they are in `file`.
    pub(crate) fn from_file(
        file: &str,
        read: impl FnOnce(&mut Vec<Fault>) -> Result<T, Fault>,
    ) -> Result<Self, Diagnostic> {
        let mut warnings = Vec::new();
        let value = read(&mut warnings).map_err(|fault| fault.in_file(file))?;
        Ok(Self { value, warnings: warnings.into_iter().map(|w| w.in_file(file)).collect() })
    }
}

impl Fault {
    #[cold]
    pub(crate) fn new(message: impl Display) -> Self {
        Self {
            message: message.to_string(),
            place: None,
            help: None,
            excerpt: String::new(),
            cause: Box::new(Cause::Malformed),
            advice: None,
        }
    }

    #[cold]
    pub(crate) fn on_line(line: u64, message: impl Display) -> Self {
        Self { place: Some(Place::Line(line)), ..Self::new(message) }
    }

    pub(crate) fn unsupported(message: impl Display) -> Self {
        Self::new(message).caused_by(Cause::Unsupported)
    }

    pub(crate) fn caused_by(self, cause: Cause) -> Self {
        Self { cause: Box::new(cause), ..self }
    }

    /// Whether the work was stopped or lacks memory, which says nothing about the content.
    pub(crate) fn is_final(&self) -> bool {
        matches!(
            *self.cause,
            Cause::Grammar(slp_core::Error::Stopped | slp_core::Error::Memory { .. })
        )
    }

    /// Wraps the fault for passing through a reader or a writer, after which it turns back into itself.
    pub(crate) fn into_io(self) -> io::Error {
        io::Error::other(self.in_file(""))
    }

    #[cold]
    pub(crate) fn at_byte(offset: u64, message: impl Display) -> Self {
        Self { place: Some(Place::Byte(offset)), ..Self::new(message) }
    }

    /// A fault at `span` in `source`. This counts lines, so it takes a pass over the source.
    #[cold]
    pub(crate) fn at(source: impl AsRef<[u8]>, span: Range<usize>, message: impl Display) -> Self {
        let source = source.as_ref();
        let (before, after) = source.split_at(span.start);
        let before = &before[memchr::memrchr2(b'\n', b'\r', before).map_or(0, |end| end + 1)..];
        let after = &after[..memchr::memchr2(b'\n', b'\r', after).unwrap_or(after.len())];
        let (inside, after) = after.split_at(span.len().min(after.len()));
        let [before, inside, after] = [before, inside, after].map(String::from_utf8_lossy);

        let column = before.chars().count() + 1;
        let shown = |text: &str| Escaped(&text.replace('\t', " ")).to_string();
        let before = match before.char_indices().nth_back(CONTEXT) {
            Some((cut, _)) => format!("...{}", shown(&before[cut..])),
            None => shown(&before),
        };
        let inside = shown(&shorten(&inside));
        let after = shown(&shorten(&after));
        let indent = before.chars().count();
        let carets = "^".repeat(inside.chars().count().max(1));
        let excerpt = format!("  | {before}{inside}{after}\n  | {:indent$}{carets}", "");
        let place = Place::Text { line: line_of(source, span.start), column };
        Self { place: Some(place), excerpt, ..Self::new(message) }
    }

    /// Adds a line of help that holds for every caller, unless there is some already.
    pub(crate) fn help(mut self, help: impl Display) -> Self {
        self.help.get_or_insert_with(|| help.to_string());
        self
    }

    pub(crate) fn advise(self, advice: Advice) -> Self {
        Self { advice: Some(Box::new(advice)), ..self }
    }

    /// Adds advice to a fault in the content that has none.
    pub(crate) fn advise_if_malformed(self, advice: Advice) -> Self {
        let is_open = *self.cause == Cause::Malformed && self.advice.is_none();
        if is_open { self.advise(advice) } else { self }
    }

    /// Drops the line of help, for a file that appears to be of another kind.
    pub(crate) fn without_help(self) -> Self {
        Self { help: None, ..self }
    }

    pub(crate) fn after(self, remark: impl Display) -> Self {
        Self { message: format!("{remark}: {}", self.message), ..self }
    }

    pub(crate) fn in_file(self, file: &str) -> Diagnostic {
        Diagnostic { file: file.into(), fault: Box::new(self) }
    }
}

impl From<io::Error> for Fault {
    fn from(error: io::Error) -> Self {
        match error.downcast::<Diagnostic>() {
            Ok(ours) => *ours.fault,
            Err(error) => Self::new(&error).caused_by(Cause::Io(error.kind())),
        }
    }
}

impl From<slp_core::Error> for Fault {
    fn from(error: slp_core::Error) -> Self {
        Self::new(&error).caused_by(Cause::Grammar(error))
    }
}

/// No column, or whatever `noun` says, is called `name`. An empty name means that none was given.
pub(crate) fn missing_column(noun: &str, name: &str, known: Vec<String>) -> Fault {
    let listed: Vec<_> =
        known.iter().take(MOST_LISTED).map(|name| format!("`{}`", shorten(name))).collect();
    let wanted = match name {
        "" => format!("no {noun} was named for the letters"),
        _ => format!("no {noun} is called `{name}`"),
    };
    let message = match &listed[..] {
        [] => format!("{wanted}; there are no {noun}s"),
        _ => format!("{wanted}; the {noun}s are {}", listed.join(", ")),
    };
    Fault::new(message).caused_by(Cause::Column { expected: name.into(), actual: known })
}

/// The line of `offset`, from 1. A line ends with LF, CRLF or CR.
pub(crate) fn line_of(source: &[u8], offset: usize) -> usize {
    let ends_line = |&at: &usize| source[at] == b'\n' || source.get(at + 1) != Some(&b'\n');
    1 + memchr::memchr2_iter(b'\n', b'\r', &source[..offset]).filter(ends_line).count()
}

/// As much of `text` as a message should quote.
pub(crate) fn shorten(text: &str) -> String {
    match text.char_indices().nth(CONTEXT) {
        Some((cut, _)) => format!("{}...", &text[..cut]),
        None => text.into(),
    }
}

/// Where `part`, a slice of `whole`, lies in it.
#[inline]
pub(crate) fn span_of(whole: impl AsRef<[u8]>, part: impl AsRef<[u8]>) -> Range<usize> {
    let start = part.as_ref().as_ptr().addr() - whole.as_ref().as_ptr().addr();
    start..start + part.as_ref().len()
}
