//! A file that lies beside its target until it is whole.
//!
//! It has no name where the file system allows that, and a hidden one elsewhere. So that a process
//! that must end at once can remove those, every such file is owned by one list.

use std::collections::BTreeMap;
use std::fs::File;
use std::io;
use std::path::Path;
use std::sync::{Mutex, MutexGuard, PoisonError};

use atomic_write_file::AtomicWriteFile;

static UNFINISHED: Mutex<BTreeMap<u64, AtomicWriteFile>> = Mutex::new(BTreeMap::new());

fn unfinished() -> MutexGuard<'static, BTreeMap<u64, AtomicWriteFile>> {
    UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Removes every file that has not taken its name, for a process that is about to end. No thread
/// can begin or finish another after this.
pub fn discard_unfinished() {
    let mut files = unfinished();
    files.clear();
    std::mem::forget(files);
}

/// A file that has not taken its name yet. Dropping this removes it.
pub(crate) struct Staged {
    pub(super) file: File,
    /// Its place in the list, until it is committed.
    key: Option<u64>,
}

impl Staged {
    pub(super) fn open(target: &Path) -> io::Result<Self> {
        let mut files = unfinished();
        let owner = AtomicWriteFile::open(target)?;
        let file = owner.try_clone()?;
        let key = files.last_key_value().map_or(0, |(key, _)| key + 1);
        files.insert(key, owner);
        Ok(Self { file, key: Some(key) })
    }

    pub(super) fn commit(mut self) -> io::Result<()> {
        let mut files = unfinished();
        self.key.take().and_then(|key| files.remove(&key)).map_or(Ok(()), AtomicWriteFile::commit)
    }
}

impl Drop for Staged {
    fn drop(&mut self) {
        if let Some(key) = self.key {
            unfinished().remove(&key);
        }
    }
}
