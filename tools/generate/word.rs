//! `slp-gen word`.

use std::path::PathBuf;

use clap::Args;
use slp_core::display::ShellWord;
use slp_reduce::words::{Family, iterate};
use slp_store::{Format, SaveOptions};

use super::instance::receipt;
use crate::common::input::is_dash;
use crate::common::print;
use crate::common::status::{Failure, Result};
use crate::common::values::{choice, format_among};

const FAMILIES: [(&str, Option<Family>); 6] = [
    ("fibonacci", Some(Family::Fibonacci)),
    ("thue-morse", Some(Family::ThueMorse)),
    ("period-doubling", Some(Family::PeriodDoubling)),
    ("tribonacci", Some(Family::Tribonacci)),
    ("paperfolding", Some(Family::Paperfolding)),
    ("morphism", None),
];

/// Write a standard test word, or an iterate of your own morphism
#[derive(Args)]
pub(super) struct Word {
    /// The family; morphism takes --map
    #[arg(value_parser = choice(FAMILIES.map(|family| (family.0, family))))]
    family: (&'static str, Option<Family>),
    /// How often to apply the morphism, or to fold
    n: usize,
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
}

fn image(text: &str) -> std::result::Result<(char, String), &'static str> {
    let mut characters = text.trim().chars();
    let (letter, rest) = (characters.next(), characters.as_str().trim_start());
    let image = ["=", "->", "→"].iter().find_map(|arrow| rest.strip_prefix(arrow));
    letter
        .zip(image.map(|image| image.trim().into()))
        .ok_or("expected a letter and its image, such as a=ab")
}

impl Word {
    pub(super) fn run(self) -> Result<()> {
        let mut origin = format!("slp-gen word {} {}", self.family.0, self.n);
        let word = match (self.family.1, self.map.first()) {
            (Some(family), None) => family.word(self.n),
            (None, Some((first, _))) => {
                let images: Vec<_> =
                    self.map.iter().map(|(letter, image)| (*letter, image.as_str())).collect();
                let list: Vec<_> =
                    images.iter().map(|(letter, image)| format!("{letter}={image}")).collect();
                let axiom = self.axiom.unwrap_or_else(|| first.to_string());
                origin +=
                    &format!(" --map={} --axiom={}", ShellWord(&list.join(",")), ShellWord(&axiom));
                iterate(&images, &axiom, self.n)
            }
            _ => {
                return Err(Failure::new("the family morphism needs --map, and no other takes it"));
            }
        };
        let word = word.and_then(|word| Ok(if self.chomsky { word.to_chomsky()? } else { word }));
        let word = word
            .map_err(|error| Failure::about(&origin, error))?
            .with_note(&format!("From {origin}"));
        let mut options = SaveOptions::default();
        options.format = self.format;
        slp_store::save(&word, &self.output, &options)?;
        if is_dash(&self.output) || !self.output.is_file() || self.output.starts_with("/dev") {
            return Ok(());
        }
        print::results(|out| out.write_all(receipt(&self.output, &word).as_bytes()))
    }
}
