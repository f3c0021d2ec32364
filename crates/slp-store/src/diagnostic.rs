//! Errors and warnings that name the file, the place and the cause.

use std::fmt::{self, Display};
use std::io;
use std::ops::Range;

use slp_core::display::Escaped;

use crate::Format;

/// Characters shown on each side of the place, since a line can be gigabytes long.
const CONTEXT: usize = 40;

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
    plain: Option<Format>,
}

/// Where in a file something is wrong. In an archive, it is a place in the unpacked content.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Place {
    /// This offset, from 0.
    Byte(u64),
    /// This line, from 1.
    Line(u64),
    /// A character.
    Text {
        /// Its line, from 1.
        line: usize,
        /// Its column, from 1.
        column: usize,
    },
}

/// What is wrong with a file, for a program to match on.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cause {
    /// The operating system refused, or an archive is damaged.
    Io(io::ErrorKind),
    /// The content breaks its format's rules.
    Malformed,
    /// The file appears to be of another kind.
    Foreign,
    /// The format cannot do what was asked of it.
    Unsupported,
    /// The file exists with other content, and was to be kept.
    WouldReplace,
    /// The grammar is damaged or passes a limit, or the work was stopped.
    Grammar(slp_core::Error),
    /// A binary file's checksum is wrong.
    Checksum {
        /// The one in the header.
        expected: u32,
        /// That of the content.
        actual: u32,
    },
    /// A binary file is cut short, or goes on.
    Length {
        /// The bytes that the header states.
        expected: u64,
        /// The bytes that there are.
        actual: u64,
    },
    /// A binary file is of another major version.
    Version {
        /// The one that this release reads.
        expected: u16,
        /// The file's.
        actual: u16,
    },
    /// A table lacks a column.
    Column {
        /// The column asked for.
        expected: String,
        /// Those that there are.
        actual: Vec<String>,
    },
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
        self.fault.plain
    }

    /// The operating system's error, if that is the cause.
    pub fn io_kind(&self) -> Option<io::ErrorKind> {
        if let Cause::Io(kind) = *self.fault.cause { Some(kind) } else { None }
    }
}

impl Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (file, message) = (Escaped(&self.file), Escaped(&self.fault.message));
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
            plain: None,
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

    /// For passing through a reader or a writer, after which it turns back into itself.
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
        let (inside, after) = (shown(&shorten(&inside)), shown(&shorten(&after)));
        let (indent, carets) = (before.chars().count(), "^".repeat(inside.chars().count().max(1)));
        let excerpt = format!("  | {before}{inside}{after}\n  | {:indent$}{carets}", "");
        let place = Place::Text { line: line_of(source, span.start), column };
        Self { place: Some(place), excerpt, ..Self::new(message) }
    }

    /// Adds advice, unless there is some already.
    pub(crate) fn help(mut self, help: impl Display) -> Self {
        self.help.get_or_insert_with(|| help.to_string());
        self
    }

    /// Says that the file appears to be a plain word, and `help` is the advice for that.
    pub(crate) fn of_plain_word(self, format: Format, help: String) -> Self {
        Self { plain: Some(format), help: Some(help), ..self }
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
