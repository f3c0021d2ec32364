//! `slp-convert --start`, `--length`, `--reverse`, `--complement` and `--map`.

use clap::Args;
use slp_core::{Grammar, Lettering, UBig};

use crate::cli::common::input::Input;
use crate::cli::common::print::Remark;
use crate::cli::common::status::{Failure, Result};
use crate::cli::common::values::natural;
use crate::cli::common::watch::Watch;

#[derive(Args)]
#[command(next_help_heading = "Making words, in this order")]
pub(super) struct Edits {
    /// Leave out the letters before this position, counting from 0
    #[arg(long, value_name = "N", value_parser = natural)]
    start: Option<UBig>,
    /// Keep at most this many letters
    #[arg(long, value_name = "N", value_parser = natural)]
    length: Option<UBig>,
    /// Write the word, or each record, from right to left
    #[arg(long)]
    reverse: bool,
    /// Replace each IUPAC nucleotide code by its complement; with --reverse, the reverse complement
    ///
    /// The case is kept. A becomes U if the input has U and no T, and other letters stay.
    #[arg(long)]
    complement: bool,
    /// Replace letters, as in a=ab,b=
    ///
    /// Both sides are read as the input was: as bytes, characters, names or numbers. A side that
    /// begins with < or " is items of the text format, so "," and <"pay invoice"> are letters too.
    #[arg(long, value_name = "IMAGES", allow_hyphen_values = true)]
    map: Vec<String>,
}

impl Edits {
    pub(super) fn apply(&self, input: &mut Input, watch: &Watch) -> Result<()> {
        let entries = self.map.iter().flat_map(|map| split_outside_quotes(map, ','));
        let images = entries
            .filter(|entry| !entry.is_empty())
            .map(|entry| image(entry, input.grammar.lettering()))
            .collect::<Result<Vec<_>>>()?;
        // Whether the input is DNA or RNA must not depend on the part that is cut from it.
        if self.complement {
            complement(input, watch)?;
        }
        if self.start.is_some() || self.length.is_some() {
            let start = self.start.clone().unwrap_or_default();
            let end = self.length.as_ref().map_or(input.grammar.length(), |length| &start + length);
            input.change(watch, |word, control| word.slice(start..end, control))?;
        }
        if self.reverse {
            input.change(watch, Grammar::reverse)?;
        }
        if !images.is_empty() {
            input.change(watch, |word, control| word.map(&images, control))?;
        }
        Ok(())
    }
}

fn complement(input: &mut Input, watch: &Watch) -> Result<()> {
    if !matches!(input.grammar.lettering(), Lettering::Bytes | Lettering::Characters(_)) {
        let cause =
            "--complement needs bytes or characters, and these letters are names or numbers";
        return Err(input.failure(cause).help("--map replaces letters of any kind"));
    }
    // The amino acids that are no IUPAC codes for nucleotides.
    let grammar = &input.grammar;
    let lettering = input.grammar.lettering();
    let spelled =
        |letter| lettering.name(letter).map_or(char::from_u32(letter), |name| name.parse().ok());
    let alphabet = grammar.alphabet().map_err(|error| input.failure(error))?;
    let mut letters = alphabet.into_iter().filter_map(spelled);
    if let Some(letter) = letters.find(|letter| "EFILPQ".contains(letter.to_ascii_uppercase())) {
        Remark::Warning.say(format!(
            "`{letter}` is no nucleotide, and --complement leaves it as it is; is this a protein?"
        ));
    }
    input.change(watch, slp_query::complement)
}

fn split_outside_quotes(text: &str, separator: char) -> impl Iterator<Item = &str> {
    let mut is_quoted = false;
    let mut is_escaped = false;
    text.split(move |c| {
        is_quoted ^= c == '"' && !is_escaped;
        is_escaped = is_quoted && c == '\\' && !is_escaped;
        c == separator && !is_quoted
    })
}

fn image(entry: &str, lettering: &Lettering) -> Result<(Grammar, Grammar)> {
    let malformed = |cause: &str| Failure::about("--map", format_args!("`{entry}`: {cause}"));
    // As in `slp-gen word morphism`, an arrow will do.
    let key = split_outside_quotes(entry, '=').next().filter(|key| key.len() < entry.len());
    let sides = key
        .map(|key| (key, &entry[key.len() + 1..]))
        .or_else(|| entry.split_once("->"))
        .or_else(|| entry.split_once('→'));
    let (key, image) =
        sides.ok_or_else(|| malformed("expected a letter and its image, such as a=ab"))?;
    let word = |side: &str| {
        let side = Some(side.trim()).filter(|side| !side.is_empty()).unwrap_or(side);
        let numbers =
            side.split_whitespace().map(|number| number.parse().ok()).collect::<Option<Vec<u32>>>();
        match numbers {
            Some(numbers) if *lettering == Lettering::Numbers => {
                Grammar::from_letters(&numbers).map_err(|error| Failure::of("--map", error))
            }
            _ => Ok(Input::typed("--map", side.as_ref(), side.starts_with(['<', '"']), lettering)?
                .grammar),
        }
    };
    let letter = word(key)?;
    if !letter.length().is_one() {
        let failure = malformed("what is mapped must be one letter");
        return Err(if key.trim().chars().count() == 1 {
            failure.help("this character is several bytes: read the text with `--from chars`")
        } else {
            failure
        });
    }
    Ok((letter, word(image)?))
}
