//! The pair of files that RePair and BigRePair write: rules in `.R`, the start sequence in `.C`.

mod encode;

use std::path::{Path, PathBuf};

use slp_core::{Control, Grammar};

pub(crate) use self::encode::encode;
use super::numbered::Numbered;
use crate::diagnostic::Fault;
use crate::io::input::is_standard_stream;
use crate::io::source::Source;
use crate::{Diagnostic, Format, Loaded};

pub(crate) struct Files {
    stem: PathBuf,
    pub(crate) rules: PathBuf,
    pub(crate) sequence: PathBuf,
}

pub(crate) fn needs_two_files() -> Fault {
    Fault::new("this format is a pair of files, .R and .C, and cannot go through a pipe")
}

impl Files {
    /// The pair that `path` belongs to, or is the stem of.
    pub(crate) fn named_by(path: &Path) -> Self {
        let is_member = Format::of_extension(path) == Some(Format::Repair);
        let stem = if is_member { path.with_extension("") } else { path.to_path_buf() };
        let member = |extension| {
            let mut path = stem.clone().into_os_string();
            path.push(extension);
            PathBuf::from(path)
        };
        Self { rules: member(".R"), sequence: member(".C"), stem }
    }

    /// Whether `path` stands for this pair when no format is named. A stem that is a file itself,
    /// as the compressed original often is, stands for that file.
    pub(crate) fn are_meant_by(&self, path: &Path) -> bool {
        if path == self.stem {
            !is_standard_stream(path)
                && !path.exists()
                && (self.rules.exists() || self.sequence.exists())
        } else {
            self.rules.exists() && self.sequence.exists()
        }
    }

    pub(crate) fn lacks_partner(&self) -> Fault {
        let missing = if self.rules.exists() { &self.sequence } else { &self.rules };
        Fault::new(format!(
            "this appears to be half of a RePair grammar, but {} is missing",
            missing.display()
        ))
        .help("put the .R file and the .C file side by side, and name either")
    }

    pub(crate) fn read(
        &self,
        format: Option<Format>,
        may_map: bool,
        control: Control,
    ) -> Result<Loaded<Grammar>, Diagnostic> {
        if is_standard_stream(&self.stem) {
            return Err(needs_two_files().in_file("standard input"));
        }
        let [rules_name, sequence_name] =
            [&self.rules, &self.sequence].map(|path| path.display().to_string());
        if self.rules.exists() != self.sequence.exists() {
            let present = if self.rules.exists() { rules_name } else { sequence_name };
            return Err(self.lacks_partner().in_file(&present));
        }
        let in_rules = |fault: Fault| fault.in_file(&rules_name);
        let source = Source::open(&self.rules, may_map, control).map_err(in_rules)?;
        let mut rules = read_rules(&source, format, control).map_err(in_rules)?;
        Loaded::from_file(&sequence_name, |warnings| {
            rules.read_words(&Source::open(&self.sequence, may_map, control)?, 0, false)?;
            rules.end_rule().map_err(Fault::new)?;
            rules.finish(warnings)
        })
    }
}

fn read_rules<'a>(
    bytes: &'a [u8],
    format: Option<Format>,
    control: Control<'a>,
) -> Result<Numbered<'a>, Fault> {
    let (size, rest) = bytes.split_first_chunk().ok_or_else(|| {
        Fault::at_byte(bytes.len() as u64, "the file ends within the alphabet's size")
    })?;
    let alphabet_size = u32::from_le_bytes(*size);
    // The two readings are never both valid. Where both sizes fit, the alphabet has 8 letters or
    // more, and a first pair of letters would put the byte 0 into the map several times.
    let map = rest.get(..alphabet_size as usize).filter(|map| {
        let mut seen = [false; 256];
        map.iter().all(|&byte| !std::mem::replace(&mut seen[usize::from(byte)], true))
    });
    let wrong_kind =
        |cause: &str| Fault::at_byte(0, cause).help("leave the format out, and it is recognised");
    let map = match (format, map) {
        (Some(Format::Repair), None) => {
            return Err(wrong_kind("the file has no map of distinct bytes"));
        }
        (Some(Format::BigRepair), _) if alphabet_size != 256 => {
            return Err(wrong_kind(&format!("the alphabet has {alphabet_size} letters, not 256")));
        }
        (Some(Format::Repair), Some(map)) => map,
        (None, Some(map)) if (rest.len() - map.len()).is_multiple_of(8) => map,
        _ => &[],
    };
    let mut rules = Numbered::new(alphabet_size, map, control);
    rules.read_words(bytes, 4 + map.len(), true)?;
    Ok(rules)
}
