//! Every file format of the toolkit: reading, mapping, and saving whole or not at all.
//!
//! [`open`] recognises a grammar's [`Format`] from its content, and [`save`] takes it from the
//! extension. [`open_all`] makes records of many files, and [`append`] adds records to a file.
//! [`open_subset_sum_with`] and [`open_qbf_with`] read formulas. The path `-` is standard input or
//! output. The folder `formats/` specifies the files.
//!
//! ```
//! use slp_store::{OpenOptions, SaveOptions, open, read, save};
//!
//! let text = b"Word -> Period^1000 \"!\"\nPeriod -> a b";
//! let grammar = read("example", text.to_vec(), &OpenOptions::default())?.value;
//!
//! let folder = tempfile::tempdir()?;
//! let path = folder.path().join("word.slpb");
//! save(&grammar, &path, &SaveOptions::default())?;
//! let mapped = open(&path, &OpenOptions::default())?.value;
//! assert_eq!(mapped.length(), 2001u32.into());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod advice;
mod diagnostic;
mod format;
mod formula;
mod grammar;
mod import;
mod io;
mod open;
mod save;
mod superseded;

pub use advice::Advice;
pub use diagnostic::{Cause, Diagnostic, Loaded, Place};
pub use format::Format;
pub use formula::{open_qbf_with, open_subset_sum_with, read_qbf, read_subset_sum};
pub use grammar::text::parse_expression_with;
pub use open::{DateOrder, OpenOptions, RecordSource, open, open_all, read};
pub use save::{Batch, SaveOptions, append, save, write};
pub use slp_core::{Progress, Stage};
pub use superseded::{open_qbf, open_subset_sum, parse_expression, parse_expression_as};

/// What the toolkit's crates share. It is no part of their interface, and may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::import::many::is_many;
    pub use crate::import::recognise::{is_grammar_file, is_plain_file};
    pub use crate::io::input::{input_name, is_standard_stream, open_unpacked};
    pub use crate::io::output::discard_unfinished;
    pub use crate::open::files_read;
    pub use crate::save::{check_appending, check_output, files_written};
}
