//! `slp-gen word`.

use std::path::PathBuf;

use clap::Args;
use slp_core::Grammar;
use slp_reduce::words::{Family, iterate_with};
use slp_store::internal::is_standard_stream;
use slp_store::{Batch, Format, OpenOptions, SaveOptions};

use super::instance::receipt;
use crate::cli::common::guard::Guard;
use crate::cli::common::input::{Input, Reading, refuse_two_dashes};
use crate::cli::common::print;
use crate::cli::common::shell::ShellWord;
use crate::cli::common::status::{Failure, Result};
use crate::cli::common::values::{choice, format_among};
use crate::cli::common::watch::Watch;

const FAMILIES: [(&str, Option<Family>); 7] = [
    ("fibonacci", Some(Family::Fibonacci)),
    ("thue-morse", Some(Family::ThueMorse)),
    ("period-doubling", Some(Family::PeriodDoubling)),
    ("tribonacci", Some(Family::Tribonacci)),
    ("paperfolding", Some(Family::Paperfolding)),
    ("morphism", None),
    ("concat", None),
];

/// Write a standard test word, an iterate of your own morphism, or stored words in a row
#[derive(Args)]
pub(super) struct Word {
    /// The family; morphism takes --map, and concat takes files
    #[arg(value_parser = choice(FAMILIES.map(|family| (family.0, family))))]
    family: (&'static str, Option<Family>),
    /// How often to apply the morphism, or to fold; for concat, the files
    #[arg(required = true, value_name = "N | FILE")]
    operands: Vec<PathBuf>,
    /// The morphism's images, such as a=ab,b=a
    #[arg(long, value_name = "IMAGES", value_delimiter = ',', value_parser = image)]
    map: Vec<(char, String)>,
    /// The word that the morphism is applied to [default: the first letter mapped]
    #[arg(long, value_name = "WORD", requires = "map")]
    axiom: Option<String>,
    /// The file to write, or - for standard output
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// The format, if not that of the extension
    #[arg(long, value_parser = format_among(&[Format::Text, Format::Binary]))]
    format: Option<Format>,
    /// Leave only rules `X -> a` and `X -> Y Z`
    #[arg(long)]
    chomsky: bool,
    /// For concat, take this record of each file that has records
    #[arg(long, value_name = "NAME")]
    record: Option<String>,
}

fn image(text: &str) -> std::result::Result<(char, String), &'static str> {
    let mut characters = text.trim().chars();
    let letter = characters.next();
    let rest = characters.as_str().trim_start();
    let image = ["=", "->", "→"].iter().find_map(|arrow| rest.strip_prefix(arrow));
    letter
        .zip(image.map(|image| image.trim().into()))
        .ok_or("expected a letter and its image, such as a=ab")
}

impl Word {
    pub(super) fn run(self, force: bool, watch: &Watch) -> Result<()> {
        let is_concat = self.family.0 == "concat" && self.map.is_empty();
        let inputs = if is_concat { &self.operands[..] } else { &[] };
        let guard = Guard::new(inputs.iter().map(|path| (path, None)), force);
        guard.grammar(&self.output, self.format, true)?;
        let mut word = if is_concat { self.concat(watch)? } else { self.of_family(watch)? };
        if self.chomsky {
            word.change(watch, Grammar::to_chomsky_with)?;
        }
        let mut batch = Batch::default();
        watch.run(|control| {
            batch.add_grammar(
                &word.grammar,
                &self.output,
                &SaveOptions::default().format(self.format).control(control),
            )
        })?;
        watch.commit(batch)?;
        // A receipt could otherwise end up in the grammar's own stream, as with /dev/stdout.
        let is_stream = is_standard_stream(&self.output) || self.output.starts_with("/dev");
        if is_stream || !self.output.is_file() {
            return Ok(());
        }
        print::results(|out| out.write_all(receipt(&self.output, &word.grammar).as_bytes()))
    }

    fn concat(&self, watch: &Watch) -> Result<Input> {
        refuse_two_dashes(&self.operands)?;
        let open =
            |path: &PathBuf| Input::open(path, OpenOptions::default(), "slp-convert --from", watch);
        let mut inputs = self.operands.iter().map(open).collect::<Result<Vec<_>>>()?;
        Reading::of_record(self.record.clone()).select(&mut inputs, watch)?;
        inputs.iter().try_for_each(|input| input.check_letters_against(&inputs[0]))?;
        let name = "slp-gen word concat".to_owned();
        let words = inputs.iter().map(|input| &input.grammar);
        let grammar = watch
            .run(|control| Grammar::concat(words, control))
            .map_err(|error| Failure::of(&name, error))?;
        Ok(Input { name, grammar })
    }

    fn of_family(&self, watch: &Watch) -> Result<Input> {
        let n = match &self.operands[..] {
            [n] => n.to_str().and_then(|n| n.parse().ok()),
            _ => None,
        };
        let n = n.ok_or_else(|| {
            Failure::about(
                self.family.0,
                "expected one whole number N, how often to apply the morphism",
            )
        })?;
        let mut origin = format!("slp-gen word {} {n}", self.family.0);
        let word = match (self.family.1, self.map.first()) {
            (Some(family), None) => watch.run(|control| family.word_with(n, control)),
            (None, Some((first, _))) if self.family.0 == "morphism" => {
                let images: Vec<_> =
                    self.map.iter().map(|(letter, image)| (*letter, image.as_str())).collect();
                let list: Vec<_> =
                    images.iter().map(|(letter, image)| format!("{letter}={image}")).collect();
                let axiom = self.axiom.clone().unwrap_or_else(|| first.to_string());
                origin +=
                    &format!(" --map={} --axiom={}", ShellWord(&list.join(",")), ShellWord(&axiom));
                watch.run(|control| iterate_with(&images, &axiom, n, control))
            }
            _ => {
                return Err(Failure::new("the family morphism needs --map, and no other takes it"));
            }
        };
        let grammar =
            word.map_err(|error| Failure::of(&origin, error))?.with_note(&format!("From {origin}"));
        Ok(Input { name: origin, grammar })
    }
}
