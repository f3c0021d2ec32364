//! The versions of one file, from the program `git`.
//!
//! No shell is run, and the one path that git is given stands after `--`, as a literal.

use std::io::{self, BufRead, BufReader, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::thread;
use std::time::Duration;

use slp_core::{Control, Stage};

use super::as_text;
use super::gathering::{Gathering, Member};
use crate::Diagnostic;
use crate::diagnostic::{Cause, Fault};
use crate::io::input::{input_name, is_standard_stream};

/// A record is named by this many digits of its commit.
const NAME_DIGITS: usize = 12;
const POLLING: Duration = Duration::from_millis(1);

/// Each setting that the user's configuration could change is given. `-m` shows what a merge brings
/// to its first parent.
const LOG: &str = "--literal-pathspecs -c log.showRoot=true log --first-parent -m --follow --raw -z \
    --no-abbrev --format=%H --no-color --no-notes --no-show-signature --no-ext-diff --no-textconv \
    --encoding=UTF-8 HEAD --";

struct Version {
    commit: String,
    /// The object with the content; none if the commit deletes the file.
    blob: Option<String>,
}

/// Adds each version of the file at `path`, the oldest first.
pub(super) fn add(path: &Path, gathering: &mut Gathering) -> Result<(), Diagnostic> {
    let label = input_name(path);
    let in_file = |fault: Fault| fault.in_file(&label);
    let (repository, file) =
        Repository::around(path, gathering.options.control).map_err(in_file)?;
    let mut warnings = Vec::new();
    let versions = repository.versions(&file, &mut warnings).map_err(in_file)?;
    gathering.warnings.extend(warnings.into_iter().map(in_file));

    let mut objects = repository.start("cat-file --batch", None, Stdio::null()).map_err(in_file)?;
    let (Some(mut requests), Some(answers)) = (objects.0.stdin.take(), objects.0.stdout.take())
    else {
        return Err(in_file(Fault::new("git has no pipes to talk through")));
    };
    let mut answers = BufReader::new(answers);
    for Version { commit, blob } in versions.into_iter().rev() {
        let name: String = commit.chars().take(NAME_DIGITS).collect();
        let member = Member { label: format!("{label} in {name}"), name, path, is_version: true };
        let in_version = |fault: Fault| fault.in_file(&member.label);
        let size = blob.map(|blob| request(&blob, &mut requests, &mut answers)).transpose();
        let size = size.map_err(in_version)?;
        match size {
            None | Some(0) => gathering
                .add_empty(member.name.clone())
                .map_err(|error| in_version(error.into()))?,
            Some(size) => gathering.add(&member, answers.by_ref().take(size))?,
        }
        // A line end follows each object, so its absence shows that git has broken off.
        if size.is_some() && answers.read_exact(&mut [0]).is_err() {
            return Err(in_version(Fault::new("git has broken off within this version")));
        }
    }
    Ok(())
}

/// Asks for an object, and returns its size. Its content comes next in `answers`.
fn request(
    blob: &str,
    requests: &mut impl Write,
    answers: &mut impl BufRead,
) -> Result<u64, Fault> {
    let mut header = String::new();
    let answered = requests
        .write_all(format!("{blob}\n").as_bytes())
        .and_then(|()| answers.read_line(&mut header));
    let size = match header.split_whitespace().collect::<Vec<_>>()[..] {
        [_, "blob", size] if answered.is_ok() => size.parse().ok(),
        _ => None,
    };
    size.ok_or_else(|| Fault::new(format!("git cannot give this version, the object {blob}")))
}

/// A process that does not outlive the reading.
struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        // Neither fails but for a process that is gone.
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

struct Repository<'a> {
    /// The directory in which git runs.
    directory: PathBuf,
    control: Control<'a>,
}

impl<'a> Repository<'a> {
    /// The nearest directory around `path` that exists, since a deleted file's own may be gone, and
    /// the path from there.
    fn around(path: &Path, control: Control<'a>) -> Result<(Self, PathBuf), Fault> {
        if is_standard_stream(path) || path.is_dir() {
            return Err(Fault::unsupported("records of commits need the path of one file"));
        }
        let path = std::path::absolute(path)?;
        let directory = path.ancestors().skip(1).find(|directory| directory.is_dir());
        let directory = directory.ok_or_else(|| io::Error::from(ErrorKind::NotFound))?;
        let file = path.strip_prefix(directory).unwrap_or(&path).components().collect();
        Ok((Self { directory: directory.into(), control }, file))
    }

    /// The versions of `file`, the newest first.
    fn versions(&self, file: &Path, warnings: &mut Vec<Fault>) -> Result<Vec<Version>, Fault> {
        let facts = self.output("rev-parse --is-shallow-repository --show-prefix", None)?;
        let facts = facts.map_err(|why| why.after("git finds no repository here"))?;
        let mut lines =
            facts.strip_suffix(b"\n").unwrap_or(&facts).splitn(2, |&byte| byte == b'\n');
        if lines.next() == Some(b"true") {
            let warning = Fault::new("the repository is shallow, so older versions may be missing");
            warnings.push(warning.help("`git fetch --unshallow` gets them"));
        }
        let from_top = as_text(lines.next().unwrap_or_default()) + &super::record_name(file);

        let has_commits = self.output("rev-parse --verify --quiet HEAD", None)?.is_ok();
        let log = if has_commits { self.output(LOG, Some(file))? } else { Ok(Vec::new()) };
        let log = log.map_err(|why| why.after("git cannot list the file's commits"))?;
        let versions = parse_log(&log, from_top);
        if versions.is_empty() {
            return Err(Fault::new("no commit on the present branch has this file"));
        }
        Ok(versions)
    }

    fn start(&self, arguments: &str, file: Option<&Path>, errors: Stdio) -> Result<Running, Fault> {
        let mut git = Command::new("git");
        git.args(["-c", "diff.relative=false"]).args(arguments.split_whitespace()).args(file);
        git.current_dir(&self.directory)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(errors);
        git.spawn().map(Running).map_err(|error| match error.kind() {
            ErrorKind::NotFound => {
                Fault::new("reading commits needs the program git, which is not on PATH")
                    .caused_by(Cause::Unsupported)
            }
            _ => Fault::from(error).after("git cannot be started"),
        })
    }

    /// What git prints, or its complaint if it fails. A long history takes long, so this can be stopped.
    fn output(
        &self,
        arguments: &str,
        file: Option<&Path>,
    ) -> Result<Result<Vec<u8>, Fault>, Fault> {
        let mut git = self.start(arguments, file, Stdio::piped())?;
        let printed = read_beside(git.0.stdout.take())?;
        let complaint = read_beside(git.0.stderr.take())?;
        let status = loop {
            if let Some(status) = git.0.try_wait()? {
                break status;
            }
            self.control.report(Stage::Parsing, 0, None)?;
            thread::sleep(POLLING);
        };
        let joined =
            |reader: thread::JoinHandle<_>| reader.join().unwrap_or_else(|_| Ok(Vec::new()));
        if status.success() {
            return Ok(Ok(joined(printed)?));
        }
        let complaint = as_text(&joined(complaint)?);
        let first_line = complaint.lines().next().unwrap_or_default();
        Ok(Err(Fault::new(first_line.trim_start_matches("fatal: "))))
    }
}

/// Reads a pipe to its end on another thread, so that git never waits for it.
fn read_beside(
    pipe: Option<impl Read + Send + 'static>,
) -> io::Result<thread::JoinHandle<io::Result<Vec<u8>>>> {
    thread::Builder::new().spawn(move || {
        let mut bytes = Vec::new();
        pipe.map(|mut pipe| pipe.read_to_end(&mut bytes)).transpose()?;
        Ok(bytes)
    })
}

/// The versions in the output of [`LOG`], for a file whose latest path from the top is `path`.
///
/// Fields end with NUL. Each commit is followed by its changes, each of which is
/// `:MODE MODE OBJECT OBJECT STATUS` and a path, or for a rename or a copy the old path and the new.
fn parse_log(log: &[u8], mut path: String) -> Vec<Version> {
    let mut fields = log.split(|&byte| byte == 0).map(as_text);
    let mut versions = Vec::new();
    let mut commit = String::new();
    while let Some(field) = fields.next() {
        let words: Vec<&str> = field.split_whitespace().collect();
        let [_, mode, _, object, status] = words[..] else {
            commit = words.concat();
            continue;
        };
        let old_path = fields.next().unwrap_or_default();
        let new_path = if status.starts_with(['R', 'C']) { fields.next() } else { None };
        // A directory may once have had the file's name, and then its files are listed too.
        if *new_path.as_ref().unwrap_or(&old_path) != path {
            continue;
        }
        // The other modes are those of a deleted file and of a submodule.
        let has_content = mode.starts_with("100") || mode == "120000";
        versions.push(Version { commit: commit.clone(), blob: has_content.then(|| object.into()) });
        path = old_path;
    }
    versions
}
