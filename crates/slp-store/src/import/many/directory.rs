//! The files below a directory, in natural order.

use std::cmp::Ordering;
use std::path::Path;

use hashbrown::HashSet;
use walkdir::{DirEntry, WalkDir};

use super::gathering::Gathering;
use super::{is_hidden, record_name};
use crate::Diagnostic;
use crate::diagnostic::Fault;
use crate::open::pair_meant_by;

/// Adds each regular file below `root`, named by its path from there if `names_from_root`.
pub(super) fn add(
    root: &Path,
    names_from_root: bool,
    gathering: &mut Gathering,
) -> Result<(), Diagnostic> {
    let output = gathering.options.output.and_then(|path| path.canonicalize().ok());
    let is_output = |path: &Path| output.is_some() && path.canonicalize().ok() == output;
    let walk = WalkDir::new(root).sort_by(|a, b| natural_order(name_of(a), name_of(b)));
    let entries =
        walk.into_iter().filter_entry(|entry| entry.depth() == 0 || !is_hidden(name_of(entry)));

    let mut pairs_read = HashSet::new();
    let mut has_files = false;
    for entry in entries {
        let entry = entry.map_err(|error| unreadable(error, root))?;
        let path = entry.path();
        if !entry.file_type().is_file() || is_output(path) {
            continue;
        }
        // The two files of a RePair grammar are one record.
        let pair = pair_meant_by(path, gathering.options.format);
        if pair.is_some_and(|pair| !pairs_read.insert(pair.rules)) {
            continue;
        }
        let named = path.strip_prefix(root).ok().filter(|_| names_from_root).unwrap_or(path);
        gathering.add_file(path, record_name(named))?;
        has_files = true;
    }
    if !has_files {
        let warning = Fault::new("this directory has no files, but for links and hidden ones");
        gathering.warnings.push(warning.in_file(&root.display().to_string()));
    }
    Ok(())
}

fn name_of(entry: &DirEntry) -> &[u8] {
    entry.file_name().as_encoded_bytes()
}

fn unreadable(error: walkdir::Error, root: &Path) -> Diagnostic {
    let name = error.path().unwrap_or(root).display().to_string();
    // The only other error is a loop of links, and none is followed.
    let cause = error.into_io_error().unwrap_or_else(|| std::io::ErrorKind::Other.into());
    Fault::from(cause).in_file(&name)
}

/// Numbers count by their values, and extensions count last: `v1.txt`, `v1.1.txt`, `v2.txt`, `v10.txt`.
fn natural_order(first: &[u8], second: &[u8]) -> Ordering {
    let by_stem = parts(stem(first)).cmp(parts(stem(second)));
    by_stem.then_with(|| parts(first).cmp(parts(second))).then_with(|| first.cmp(second))
}

/// The name without its extensions, each of which begins with a letter.
fn stem(mut name: &[u8]) -> &[u8] {
    while let Some(dot) = memchr::memrchr(b'.', name)
        && name.get(dot + 1).is_some_and(u8::is_ascii_alphabetic)
        && name[dot + 1..].iter().all(u8::is_ascii_alphanumeric)
    {
        name = &name[..dot];
    }
    name
}

/// A key for each number and each other byte. A number stands where `0` does among the bytes, and
/// then sorts by its count of significant digits, and by those.
fn parts(name: &[u8]) -> impl Iterator<Item = (u8, usize, &[u8])> {
    name.chunk_by(|a, b| a.is_ascii_digit() && b.is_ascii_digit()).map(|part| {
        if !part[0].is_ascii_digit() {
            return (part[0], 0, part);
        }
        let zeros = part.iter().take_while(|&&digit| digit == b'0').count();
        (b'0', part.len() - zeros, &part[zeros..])
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_sort_as_people_count() {
        let huge = format!("v{}", "9".repeat(40));
        let names = [
            "2",
            "a",
            "a.txt",
            "v01.txt",
            "v1.txt",
            "v1.2.tar.gz",
            "v1.10",
            "v2",
            "v010",
            &huge,
            "w",
        ];
        for (i, first) in names.iter().enumerate() {
            for (j, second) in names.iter().enumerate() {
                let order = natural_order(first.as_bytes(), second.as_bytes());
                assert_eq!(order, i.cmp(&j), "{first} and {second}");
            }
        }
    }
}
