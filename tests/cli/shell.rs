//! A scratch folder with the commands on `PATH`.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;
use tempfile::TempDir;

pub(crate) const DEMO: &str = "slp-gen qss --quantifiers AE --weights 1,1 --target 1 -o demo";

pub(crate) fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// Whether `program` is installed. If not, the test says that it skips; in CI it fails.
pub(crate) fn has(program: &str) -> bool {
    let found = Shell::new().run(&format!("command -v {program}")).status == 0;
    if !found {
        slp_testkit::skip(program);
    }
    found
}

pub(crate) struct Shell(TempDir);

#[derive(Debug)]
pub(crate) struct Ran {
    pub(crate) status: i32,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

impl Shell {
    pub(crate) fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    /// A shell in which `script` has succeeded.
    pub(crate) fn after(script: &str) -> Self {
        let shell = Self::new();
        shell.ok(script);
        shell
    }

    /// A shell in a copy of the shared small inputs.
    pub(crate) fn with_inputs() -> Option<Self> {
        let inputs = slp_testkit::shared("cases/inputs")?;
        Some(Self::after(&format!("cp --no-preserve=mode '{}'/* .", inputs.display())))
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::write(self.path(name), content).unwrap();
    }

    pub(crate) fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    pub(crate) fn link(&self, target: &Path, name: &str) {
        std::os::unix::fs::symlink(target, self.path(name)).unwrap();
    }

    pub(crate) fn command(&self, script: &str) -> Command {
        let tools = Path::new(env!("CARGO_BIN_EXE_slp-gen")).parent().unwrap();
        let mut command = Command::new("bash");
        command.args(["-o", "pipefail", "-c", script]).current_dir(&self.0);
        command.env("PATH", format!("{}:{}", tools.display(), std::env::var("PATH").unwrap()));
        command.env("TERM", "xterm").env_remove("NO_COLOR").env_remove("CLICOLOR_FORCE");
        command
    }

    pub(crate) fn run(&self, script: &str) -> Ran {
        let output = self.command(script).output().unwrap();
        let stdout = String::from_utf8_lossy(&output.stdout).into_owned();
        let stderr = String::from_utf8_lossy(&output.stderr).into_owned();
        assert!(!stderr.contains("panicked"), "{script}: {stderr}");
        Ran { status: output.status.code().unwrap_or(-1), stdout, stderr }
    }

    /// The output of a script in which every command succeeds without a remark.
    #[track_caller]
    pub(crate) fn ok(&self, script: &str) -> String {
        let ran = self.run(&format!("set -e; {script}"));
        assert!(ran.status == 0 && ran.stderr.is_empty(), "{script}: {ran:?}");
        ran.stdout
    }

    /// The one object that a command prints with `--json`, ending with `status`.
    #[track_caller]
    pub(crate) fn json(&self, command: &str, status: i32) -> Value {
        let ran = self.run(&format!("{command} --json"));
        assert_eq!(ran.status, status, "{command}: {ran:?}");
        serde_json::from_str(&ran.stdout).unwrap()
    }

    /// The script must end with status 2, no result, and a message that has each of `parts`.
    #[track_caller]
    pub(crate) fn fails(&self, script: &str, parts: &[&str]) {
        let ran = self.run(script);
        assert!(ran.status == 2 && ran.stdout.is_empty(), "{script}: {ran:?}");
        for part in parts {
            assert!(ran.stderr.contains(part), "{script}: expected {part:?} in {}", ran.stderr);
        }
    }

    /// What a terminal receives from `script`; none without util-linux's `script` to be one.
    pub(crate) fn on_terminal(&self, script: &str) -> Option<String> {
        self.write("on-terminal.sh", script);
        (cfg!(target_os = "linux") && has("script")).then(|| {
            self.run("script -qec 'stty cols 100 rows 24; bash on-terminal.sh' /dev/null").stdout
        })
    }
}
