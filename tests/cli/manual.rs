//! The manual's commands. In a `console` block, each line after `$ ` is run, in a folder that the
//! page's blocks share, and must print the lines that follow it. A line `...` stands for any lines.
//! Its status must be 0, unless it ends with a comment such as `# status 1`.

use std::fs;
use std::path::{Path, PathBuf};

use crate::shell::{Shell, has, project};

/// The programs that a page may need, and a machine may lack.
const OPTIONAL: [&str; 6] = ["parallel", "jq", "dot", "zstd", "xz", "bzip2"];

fn pages() -> Vec<PathBuf> {
    let files = [".", "docs", "formats"].map(|folder| fs::read_dir(project(folder)).unwrap());
    let paths = files.into_iter().flatten().map(|entry| entry.unwrap().path());
    paths.filter(|path| path.extension().is_some_and(|extension| extension == "md")).collect()
}

#[derive(Debug, PartialEq)]
struct Example {
    command: String,
    status: i32,
    output: Vec<String>,
}

/// The examples in a page's `console` blocks. A command that none of them would run is an error.
fn examples(page: &str) -> Result<Vec<Example>, String> {
    let mut examples = Vec::<Example>::new();
    let mut lines = page.lines().zip(1..);
    // This holds the language of the open block, and how many examples came before it.
    let mut block: Option<(&str, usize)> = None;
    while let Some((line, number)) = lines.next() {
        let is_empty_console = block == Some(("console", examples.len()));
        match (line.trim_start().strip_prefix("```"), line.strip_prefix("$ "), block) {
            (Some(language), _, None) => block = Some((language, examples.len())),
            (_, None, _) if is_empty_console => return Err(format!("line {number}: no command")),
            (Some(_), ..) => block = None,
            (_, Some(command), Some(("console", _))) => {
                let mut command = command.to_owned();
                while command.ends_with('\\') {
                    command.pop();
                    command.extend(lines.next().map(|(line, _)| line));
                }
                let status = command.rsplit_once("# status ").map_or(Ok(0), |(_, n)| n.parse());
                let status = status.map_err(|error| format!("line {number}: {error}"))?;
                examples.push(Example { command, status, output: Vec::new() });
            }
            (.., Some(("console", _))) => {
                examples.last_mut().unwrap().output.push(line.trim_end().into())
            }
            _ if line.trim_start().starts_with("$ ") => {
                return Err(format!("line {number}: a command outside a console block"));
            }
            _ => {}
        }
    }
    block.map_or(Ok(examples), |_| Err("the last block is not closed".into()))
}

fn matches(expected: &[&str], actual: &[&str]) -> bool {
    match expected.split_first() {
        None => actual.is_empty(),
        Some((&"...", rest)) => (0..=actual.len()).any(|skipped| matches(rest, &actual[skipped..])),
        Some((line, rest)) => actual.first() == Some(line) && matches(rest, &actual[1..]),
    }
}

/// What the examples of `page` do otherwise than it says.
fn faults(page: &Path, examples: &[Example]) -> String {
    let shell = Shell::new();
    let mut faults = String::new();
    for name in ["formats", "tests", "LICENSE-APACHE"] {
        shell.link(&project(name), name);
    }
    for Example { command, status, output } in examples {
        // Cargo has already built the tools.
        let direct = command
            .strip_prefix("cargo run -q --release --bin ")
            .map(|rest| rest.replacen(" -- ", " ", 1));
        let script = direct.as_deref().unwrap_or(command);
        let ran = shell.run(&format!("set +o pipefail; exec 2>&1; {script}"));
        let expected: Vec<_> = output.iter().map(String::as_str).collect();
        let actual: Vec<_> = ran.stdout.lines().map(str::trim_end).collect();
        if ran.status != *status || !matches(&expected, &actual) {
            let page = page.display();
            faults += &format!("\n{page}, status {}\n$ {command}\n{}", ran.status, ran.stdout);
        }
    }
    faults
}

#[test]
fn every_command_does_what_the_manual_says() {
    let mut all_faults = String::new();
    for page in pages() {
        let text = fs::read_to_string(&page).unwrap();
        let examples =
            examples(&text).unwrap_or_else(|error| panic!("{}: {error}", page.display()));
        assert_eq!(examples.len(), text.matches("\n$ ").count(), "{}", page.display());
        let mut words = examples.iter().flat_map(|example| example.command.split(' '));
        if words.all(|word| !OPTIONAL.contains(&word) || has(word)) {
            all_faults += &faults(&page, &examples);
        }
    }
    assert!(all_faults.is_empty(), "these do something else:\n{all_faults}");
}

#[test]
fn a_wrong_status_and_a_command_that_would_not_run_are_noticed() {
    let faults_of = |block: &str| {
        faults("page".as_ref(), &examples(&format!("```console\n{block}\n```")).unwrap())
    };
    assert_eq!(faults_of("$ echo a \\\nb; false  # status 1\na b"), "");
    for block in ["$ false", "$ true  # status 1", "$ echo a\nb"] {
        assert_ne!(faults_of(block), "");
    }
    for page in ["```sh\n$ ls\n```", "```console\nls\n```", "```console\n```", "```console\n$ ls"] {
        assert!(examples(page).is_err(), "{page}");
    }
}

#[test]
fn every_link_leads_to_a_file() {
    for page in pages() {
        let text = fs::read_to_string(&page).unwrap();
        let targets = text.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next());
        for target in targets.filter(|target| !target.is_empty() && !target.contains("://")) {
            assert!(page.with_file_name(target).exists(), "{}: {target}", page.display());
        }
    }
}
