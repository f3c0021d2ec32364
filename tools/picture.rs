//! The pictures that the commands and the Python package share.

mod figure;
mod scan;

use std::path::Path;

pub use self::figure::{Figure, Panel};
pub use self::scan::{SAMPLES, scan};

/// The endings of archives. The extension before such an ending says what the content is.
const PACKED: [&str; 6] = ["gz", "bgz", "zst", "zstd", "xz", "bz2"];

/// The language that a picture is written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    /// A drawing.
    Svg,
    /// A graph for Graphviz to draw.
    Dot,
}

impl Language {
    /// A warning if the name of `path` promises something else than this language.
    pub fn doubt_about(self, path: &Path) -> Option<String> {
        let extension_of = |path: &Path| Some(path.extension()?.to_string_lossy().to_lowercase());
        let mut extension = extension_of(path)?;
        if PACKED.contains(&extension.as_str()) {
            extension = extension_of(&path.with_extension(""))?;
        }
        let (name, extensions, converter): (_, &[_], _) = match self {
            Self::Svg => ("SVG", &["svg"], "rsvg-convert"),
            Self::Dot => ("DOT", &["dot", "gv"], "Graphviz's dot"),
        };
        if extensions.contains(&extension.as_str()) {
            return None;
        }
        Some(format!(
            "{}: the picture is written as {name}, though the name says .{extension}; \
             name it .{}, and convert it with a program such as {converter}",
            path.display(),
            extensions[0]
        ))
    }
}
