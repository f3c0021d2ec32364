//! Every file format of the toolkit: reading, mapping, and saving whole or not at all.
//!
//! [`open`] recognises a grammar's [`Format`] from its content, and [`save`] takes it from the
//! extension. [`open_subset_sum`] and [`open_qbf`] read formulas. The path `-` is standard input or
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

mod binary;
mod decode;
mod diagnostic;
mod draft;
mod foreign;
mod format;
mod formula;
mod open;
mod output;
mod peers;
mod plain;
mod progress;
mod save;
mod source;
mod text;

pub use diagnostic::{Diagnostic, Loaded};
pub use format::Format;
pub use formula::{open_qbf, open_subset_sum, read_qbf, read_subset_sum};
pub use open::{OpenOptions, open, read};
pub use progress::{Progress, Stage};
pub use save::{Batch, SaveOptions, save};
pub use text::parse_expression;
