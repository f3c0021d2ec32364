//! The versions of one document: from a directory, by appends, and from git.

use std::fs;

use slp_testkit::Rng;

use crate::measure::{Bench, Cost, on_path};
use crate::table::{rounded, row, versus};

const VERSIONS: usize = 200;
const BYTES: usize = 300_000;
/// A string that a few versions bring in or take out, and that no other word holds.
const MARK: &str = "NOTICE";

/// Lines of words from a small vocabulary, of which a few are common.
fn line(rng: &mut Rng, vocabulary: &[String]) -> String {
    let mut word = || {
        let most = rng.usize(1..=vocabulary.len());
        vocabulary[rng.usize(..most)].as_str()
    };
    [(); 10].map(|()| word()).join(" ") + "\n"
}

/// Each version rewrites, adds or drops a few lines of the one before.
fn versions() -> Vec<String> {
    let rng = &mut Rng::with_seed(1);
    let word = |_| (0..rng.usize(2..9)).map(|_| char::from(rng.u8(b'a'..=b'z'))).collect();
    let vocabulary: Vec<String> = (0..2000).map(word).collect();
    let mut lines: Vec<String> = (0..BYTES / 60).map(|_| line(rng, &vocabulary)).collect();
    let version = |number| {
        for _ in 0..10 {
            let start = rng.usize(..lines.len() - 2);
            let dropped = start..start + rng.usize(..3);
            let added: Vec<_> = (0..rng.usize(..3)).map(|_| line(rng, &vocabulary)).collect();
            lines.splice(dropped, added);
        }
        if number % 25 == 10 {
            lines.insert(rng.usize(..lines.len()), format!("{MARK}\n"));
        }
        lines.concat()
    };
    (0..VERSIONS).map(version).collect()
}

fn kilobytes(bytes: u64) -> String {
    format!("{} kB", rounded(bytes as f64 / 1000.0))
}

pub(super) fn run() {
    let bench = Bench::new();
    let versions = versions();
    fs::create_dir(bench.path("drafts")).unwrap();
    for (number, version) in versions.iter().enumerate() {
        bench.write(&format!("drafts/{number}"), version);
    }
    bench.write("joined", versions.concat());
    let size = |file| kilobytes(bench.size(file));

    let joined = bench.time("slp-convert joined joined.slpb --from raw");
    let directory = bench.time("slp-convert drafts drafts.slpb");
    for (number, version) in versions.iter().enumerate().step_by(33) {
        bench.run(&format!("slp-inspect expand drafts.slpb --record {number}"));
        assert!(bench.stdout() == *version);
    }
    versus(
        &format!("{VERSIONS} versions of 300 kB from a directory, to {}", size("drafts.slpb")),
        directory,
        &format!("the same bytes as one file, to {}", size("joined.slpb")),
        joined,
    );

    let append = |number| bench.run(&format!("slp-convert drafts/{number} appended.slpb --append"));
    let appends: Vec<Cost> = (0..VERSIONS).map(append).collect();
    bench.run("slp-inspect equal appended.slpb drafts.slpb");
    let all = appends.iter().copied().fold(Cost::of_seconds(0.0), Cost::then);
    row(&format!("the same by {VERSIONS} appends, to {}", size("appended.slpb")), all);
    versus("the last append", appends[VERSIONS - 1], "the second", appends[1]);

    if on_path("git") {
        against_git(&bench, &versions, directory);
    } else {
        println!("| the same from git | | | `git` is not on `PATH` | | |");
    }
}

fn against_git(bench: &Bench, versions: &[String], directory: Cost) {
    bench.run("git init -q repository");
    let git = "git -C repository -c user.name=benchmark -c user.email=benchmark@example.org";
    for version in versions {
        bench.write("repository/draft", version);
        bench.run(&format!("{git} add draft"));
        bench.run(&format!("{git} commit -q --no-gpg-sign --no-verify -m version"));
    }
    bench.run(&format!("{git} gc -q"));
    let packs = fs::read_dir(bench.path("repository/.git/objects/pack")).unwrap();
    let packs = packs.map(|file| file.unwrap().path());
    let packs = packs.filter(|path| path.extension().is_some_and(|extension| extension == "pack"));
    let pack_bytes = packs.map(|path| path.metadata().unwrap().len()).sum();

    let converting = bench.time("slp-convert repository/draft commits.slpb --records commits");
    bench.run("slp-inspect equal commits.slpb drafts.slpb");
    let work = format!(
        "the same from git, to {}, where its pack has {}",
        kilobytes(bench.size("commits.slpb")),
        kilobytes(pack_bytes)
    );
    versus(&work, converting, "from a directory", directory);

    let commits = || bench.stdout().lines().map(|line| line[..12].to_owned()).collect::<Vec<_>>();
    let theirs = bench.time(&format!("{git} log --reverse --format=%H -S{MARK} -- draft"));
    let expected = commits();
    let ours = bench.time(&format!("slp-inspect find {MARK} commits.slpb --changes"));
    assert_eq!(commits(), expected);
    versus(&format!("`find --changes`, {} commits", expected.len()), ours, "`git log -S`", theirs);
}
