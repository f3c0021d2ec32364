//! The libraries' advice, in terms of the tools' flags and commands.

use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};

use slp_core::display::Escaped;
use slp_store::internal::input_name;
use slp_store::{Advice, Diagnostic, Format};

use super::shell::ShellWord;

pub(super) const SYSTEM_MEMORY: &str = "raise the limit that the system sets, as with `ulimit -v` or for a job, or use a larger machine";

static HAS_MEMORY_FLAG: AtomicBool = AtomicBool::new(false);

/// Notes that `--memory` bounds this run's tables.
pub(super) fn note_memory_flag() {
    HAS_MEMORY_FLAG.store(true, Ordering::Relaxed);
}

/// What to do if a question's tables do not fit.
pub(super) fn for_tables() -> &'static str {
    if HAS_MEMORY_FLAG.load(Ordering::Relaxed) {
        "raise --memory, or the limit that the system sets"
    } else {
        SYSTEM_MEMORY
    }
}

/// The file that a diagnostic is about, and the flag that names its format.
#[derive(Clone, Copy)]
pub(super) struct Origin<'a> {
    pub(super) path: &'a Path,
    pub(super) format_flag: &'a str,
}

/// The diagnostic with its advice, safe to print on a terminal.
pub(super) fn with_advice(diagnostic: &Diagnostic, origin: Option<Origin>) -> String {
    let file = diagnostic.file();
    let standard = Path::new("-");
    let path = if file == input_name(standard) { standard } else { file.as_ref() };
    let origin = origin.unwrap_or(Origin { path, format_flag: "--from" });
    let lines = diagnostic.advice().into_iter().flat_map(|advice| in_flags(advice, origin));
    lines.fold(diagnostic.to_string(), |text, line| format!("{text}\nhelp: {}", Escaped(&line)))
}

fn in_flags(advice: &Advice, Origin { path, format_flag: flag }: Origin) -> Vec<String> {
    let file = ShellWord(path);
    let convert = format!("to make a grammar of it, run `slp-convert {file} OUT.slpb --from");
    let line = match advice {
        &Advice::ReadAsPlain { formats, has_lines, .. } => {
            let is_text = !matches!(formats, [Format::Raw | Format::U32]);
            let by_lines = if has_lines && is_text {
                "; if no match may cross a line, add `--records lines`"
            } else {
                ""
            };
            let first = formats.first().unwrap_or(&Format::Raw);
            let how = match formats {
                [_] => format!("{convert} {first}`{by_lines}"),
                _ => format!(
                    "say what a letter is: {convert} raw` for each byte, `--from chars` for each character, or `--from tokens` for each word{by_lines}"
                ),
            };
            return vec![how, format!("or name the format, as in `{flag} {first}`")];
        }
        Advice::ReadAsTable(columns) => format!(
            "{convert} csv --column NAME`, with `--group-by NAME` for a record for each value of a column. The columns are {}",
            columns.join(", ")
        ),
        Advice::ReadAsGrammar => format!("run `slp-inspect {file}`"),
        Advice::ReadAsSubsetSum => format!("run `slp-gen qss {file} -o PREFIX`"),
        Advice::ReadAsQbf => format!("run `slp-gen qbf {file} -o PREFIX`"),
        Advice::ExtractReads => {
            format!("take its reads out: `samtools fasta {file} | slp-convert - OUT.slpb`")
        }
        Advice::NameFormat(formats) => {
            let choices: Vec<_> =
                formats.iter().map(|format| format!("`{flag} {format}`")).collect();
            format!("name the format, with {}", choices.join(" or "))
        }
        Advice::LeaveFormatOut => format!("to read it as what it is, leave {flag} out"),
        Advice::Unpack => "to read its content, add --unpack".into(),
        &Advice::LeaveSettingOut(field) => {
            let setting = match field {
                "lines" => "--records lines".into(),
                "conditions" => "--where".into(),
                "date_order" => "--day-first or --month-first".into(),
                _ => format!("--{}", field.replace('_', "-")),
            };
            format!("{setting} needs such a file: leave it out, or name the format with {flag}")
        }
        Advice::NameColumn => "name the column of the letters with --column".into(),
        Advice::OrderBy(column) => format!("to sort them, add `--order-by {}`", ShellWord(column)),
        Advice::OrderByEach(columns) => {
            let flags: Vec<_> =
                columns.iter().map(|column| format!("--order-by {}", ShellWord(column))).collect();
            format!("to sort them, use `{}`", flags.join(" "))
        }
        Advice::NameTimeFormat => {
            "for other dates, give their strftime format, as in `--time-format '%d/%b/%Y:%H:%M:%S %z'`".into()
        }
        Advice::ReadAsFiles => "to make a record of each file in it, add `--records files`".into(),
        Advice::NameDateOrder => "add --day-first or --month-first".into(),
        Advice::TakeOneRecord => {
            "or take one with --record, or get a line for each from `slp-inspect expand`".into()
        }
        Advice::ShowOnly => "or see the letters with `slp-inspect expand`".into(),
        Advice::TakePart => "take a part with --length, or raise --limit".into(),
        _ => return Vec::new(),
    };
    vec![line]
}
