use std::fs;

use slp_store::{Batch, OpenOptions, SaveOptions, open, save};

use crate::{read, word};

#[test]
fn a_batch_that_fails_changes_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let first = folder.path().join("first.slp");
    fs::write(&first, "old").unwrap();
    let grammar = read("S -> a");
    let options = SaveOptions::default();
    let mut batch = Batch::default();
    batch.add_grammar(&grammar, &first, &options).unwrap();
    assert_eq!(fs::read(&first).unwrap(), b"old");
    batch.add_grammar(&grammar, folder.path().join("absent/second.slp"), &options).unwrap_err();
    drop(batch);
    assert_eq!(fs::read(&first).unwrap(), b"old");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
}

#[test]
fn a_mapped_file_can_be_replaced_under_its_reader() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("word.slpb");
    let options = SaveOptions::default();
    save(&read("S -> \"old word\""), &path, &options).unwrap();
    let mapped = open(&path, &OpenOptions::default()).unwrap().value;
    save(&mapped.to_chomsky_with(Default::default()).unwrap(), &path, &options).unwrap();
    save(&read("S -> a"), &path, &options).unwrap();
    assert_eq!(word(&mapped), b"old word");
}

#[cfg(unix)]
#[test]
fn links_and_permissions_are_kept() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = tempfile::tempdir().unwrap();
    let [target, link, new] =
        ["target", "link.slp", "new.slp"].map(|name| folder.path().join(name));
    let mode = |path| fs::metadata(path).unwrap().permissions().mode() & 0o777;
    let save = |path| save(&read("S -> a"), path, &SaveOptions::default());
    fs::write(&target, "old").unwrap();
    save(&new).unwrap();
    assert_eq!(mode(&new), mode(&target));

    fs::set_permissions(&target, fs::Permissions::from_mode(0o640)).unwrap();
    symlink("target", &link).unwrap();
    save(&link).unwrap();
    assert!(link.is_symlink());
    assert_eq!((fs::read(&target).unwrap(), mode(&target)), (fs::read(&new).unwrap(), 0o640));

    fs::set_permissions(&target, fs::Permissions::from_mode(0o440)).unwrap();
    assert_eq!(save(&link).unwrap_err().io_kind(), Some(std::io::ErrorKind::PermissionDenied));
}
