//! The manual's commands. In a `console` block, each line after `$ ` is run, in a folder that the
//! page's blocks share, and must print the lines that follow it. A line `...` stands for any lines.

use std::fs;
use std::path::PathBuf;

use crate::shell::{Shell, has, project};

fn pages() -> Vec<PathBuf> {
    let files =
        ["docs", "formats"].into_iter().flat_map(|folder| fs::read_dir(project(folder)).unwrap());
    let paths = files.map(|entry| entry.unwrap().path()).chain([project("README.md")]);
    paths.filter(|path| path.extension().is_some_and(|extension| extension == "md")).collect()
}

fn matches(expected: &[&str], actual: &[&str]) -> bool {
    match expected.split_first() {
        None => actual.is_empty(),
        Some((&"...", rest)) => (0..=actual.len()).any(|skipped| matches(rest, &actual[skipped..])),
        Some((line, rest)) => actual.first() == Some(line) && matches(rest, &actual[1..]),
    }
}

#[test]
fn every_command_prints_what_the_manual_says() {
    let (mut count, mut faults) = (0, String::new());
    for page in pages() {
        let (text, shell) = (fs::read_to_string(&page).unwrap(), Shell::new());
        if !["parallel", "jq", "dot"]
            .iter()
            .all(|tool| !text.contains(&format!(" {tool} ")) || has(tool))
        {
            continue;
        }
        ["formats", "tests", "LICENSE-APACHE"]
            .iter()
            .for_each(|name| shell.link(&project(name), name));
        let blocks =
            text.split("```console").skip(1).map(|block| block.split("```").next().unwrap());
        for example in blocks.flat_map(|block| block.split("\n$ ").skip(1)) {
            let example = example.replace("\\\n", "");
            let (command, expected) = example.split_once('\n').unwrap_or((&example, ""));
            // Cargo has already built the tools.
            let direct = command
                .strip_prefix("cargo run -q --release --bin ")
                .map(|rest| rest.replacen(" -- ", " ", 1));
            let output =
                shell.run(&format!("exec 2>&1; {}", direct.as_deref().unwrap_or(command))).stdout;
            let [expected, actual] =
                [expected, &output].map(|text| text.lines().map(str::trim_end).collect::<Vec<_>>());
            if !matches(&expected, &actual) {
                faults += &format!("\n{}\n$ {command}\n{output}", page.display());
            }
            count += 1;
        }
    }
    assert!(faults.is_empty(), "these print something else:\n{faults}");
    assert!(count > 10);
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
