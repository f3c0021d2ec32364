//! Timing functions and whole processes.

use std::fs::{self, File};
use std::hint::black_box;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use serde_json::Value;
use tempfile::TempDir;
use wait4::Wait4;

pub(crate) use crate::table::Cost;
use crate::table::versus_earlier;

const LAUNCH: &str = "--launch";

/// Runs are repeated for `ENOUGH_SECONDS`, and at least `FEWEST_RUNS` times unless that takes long.
const ENOUGH_SECONDS: u64 = 1;
const LONG_SECONDS: u64 = 4;
const FEWEST_RUNS: usize = 6;
const MOST_RUNS: usize = 30;

/// Other work on the machine only ever adds time, so the fastest run is the most repeatable figure.
fn fastest(mut run: impl FnMut() -> Cost) -> Cost {
    let began = Instant::now();
    let mut best = run();
    for runs in 1..MOST_RUNS {
        if began.elapsed().as_secs()
            >= if runs < FEWEST_RUNS { LONG_SECONDS } else { ENOUGH_SECONDS }
        {
            break;
        }
        best = best.min(run());
    }
    best
}

/// The cost of `work`, which must give `expected` every time.
pub(crate) fn checked<T: PartialEq + std::fmt::Debug>(
    expected: &T,
    mut work: impl FnMut() -> T,
) -> Cost {
    fastest(|| {
        let began = Instant::now();
        let answer = black_box(work());
        let cost = Cost::of_seconds(began.elapsed().as_secs_f64());
        assert_eq!(answer, *expected);
        cost
    })
}

/// A child's peak memory starts at its parent's, so a small copy of this program is the parent.
pub(crate) fn launch_if_asked() {
    let arguments: Vec<_> = std::env::args_os().collect();
    let [_, flag, program, arguments @ ..] = &arguments[..] else { return };
    if flag != LAUNCH {
        return;
    }
    let [stdout, stderr] = ["stdout", "stderr"].map(|name| File::create(name).unwrap());
    let began = Instant::now();
    let usage = Command::new(program)
        .args(arguments)
        .stdout(stdout)
        .stderr(stderr)
        .spawn()
        .unwrap()
        .wait4()
        .unwrap();
    println!(
        "[{}, {}, {}]",
        began.elapsed().as_secs_f64(),
        usage.rusage.maxrss,
        usage.status.code().unwrap_or(-1)
    );
    std::process::exit(0);
}

pub(crate) fn on_path(program: &str) -> bool {
    std::env::split_paths(&std::env::var_os("PATH").unwrap_or_default())
        .any(|folder| folder.join(program).is_file())
}

/// What a command begins with to run the tool of an earlier release.
const EARLIER: &str = "earlier/";

/// The folder with the tools of an earlier release, if one is to be compared with.
fn earlier_release() -> Option<PathBuf> {
    std::env::var_os("SLP_EARLIER").map(PathBuf::from)
}

/// A folder to run commands in.
pub(crate) struct Bench(TempDir);

impl Bench {
    pub(crate) fn new() -> Self {
        Self(tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR")).unwrap())
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn copy_in(&self, source: &Path, name: &str) {
        self.write(name, fs::read(source).unwrap());
    }

    pub(crate) fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::write(self.path(name), bytes).unwrap();
    }

    pub(crate) fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    pub(crate) fn size(&self, name: &str) -> u64 {
        fs::metadata(self.path(name)).unwrap().len()
    }

    /// What the last command printed.
    pub(crate) fn stdout(&self) -> String {
        String::from_utf8(self.read("stdout")).unwrap()
    }

    pub(crate) fn json(&self) -> Value {
        serde_json::from_str(&self.stdout()).unwrap()
    }

    /// Runs a command whose words are separated by spaces. Its status must be one of `statuses`.
    pub(crate) fn once(&self, command: &str, statuses: &[i32]) -> Cost {
        self.with_status(command, statuses).0
    }

    /// The same, and which status it was.
    pub(crate) fn with_status(&self, command: &str, statuses: &[i32]) -> (Cost, i32) {
        let mut words = command.split_whitespace();
        let program = words.next().unwrap();
        let program = match (program.strip_prefix(EARLIER), earlier_release()) {
            (Some(tool), Some(folder)) => folder.join(tool),
            _ if program.starts_with("slp-") => {
                Path::new(env!("CARGO_BIN_EXE_slp-gen")).with_file_name(program)
            }
            _ => program.into(),
        };
        let mut launcher = Command::new(std::env::current_exe().unwrap());
        let output =
            launcher.arg(LAUNCH).arg(program).args(words).current_dir(&self.0).output().unwrap();
        let (seconds, peak, status): (f64, u64, i32) =
            serde_json::from_slice(&output.stdout).unwrap();
        assert!(
            statuses.contains(&status),
            "{command}: status {status}: {}",
            self.read("stderr").escape_ascii()
        );
        (Cost { seconds, peak: Some(peak) }, status)
    }

    pub(crate) fn run(&self, command: &str) -> Cost {
        self.once(command, &[0])
    }

    pub(crate) fn time(&self, command: &str) -> Cost {
        fastest(|| self.run(command))
    }

    /// The cost of a command that ends with `status`.
    pub(crate) fn time_to(&self, command: &str, status: i32) -> Cost {
        fastest(|| self.once(command, &[status]))
    }

    /// The cost of some of our commands in a row, each with its status, and that of the earlier release if
    /// there is one. The two take turns, since the machine's speed drifts. Our output is the last.
    pub(crate) fn in_turns(&self, commands: &[(&str, i32)]) -> (Cost, Option<Cost>) {
        let run = |release: &str| {
            let costs = commands
                .iter()
                .map(|(command, status)| self.once(&format!("{release}{command}"), &[*status]));
            costs.fold(Cost::of_seconds(0.0), Cost::then)
        };
        let mut theirs: Option<Cost> = None;
        let ours = fastest(|| {
            theirs =
                theirs.into_iter().chain(earlier_release().map(|_| run(EARLIER))).reduce(Cost::min);
            run("")
        });
        (ours, theirs)
    }

    /// One run of a command of the earlier release, if there is one.
    pub(crate) fn earlier_once(&self, command: &str, statuses: &[i32]) -> Option<Cost> {
        earlier_release().map(|_| self.once(&format!("{EARLIER}{command}"), statuses))
    }

    /// A row for one of our commands, beside the earlier release if there is one.
    pub(crate) fn beside_earlier(&self, work: &str, command: &str, status: i32) -> Cost {
        let (ours, theirs) = self.in_turns(&[(command, status)]);
        versus_earlier(work, ours, theirs);
        ours
    }

    /// The cost of `slp-embed` with these arguments, whose verdict must be `embeds`.
    pub(crate) fn embed(&self, arguments: &str, embeds: bool) -> Cost {
        fastest(|| self.once(&format!("slp-embed --json {arguments}"), &[i32::from(!embeds)]))
    }
}
