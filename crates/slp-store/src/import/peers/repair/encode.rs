//! Any grammar as pairs and a start sequence.

use slp_core::fold::Fold;
use slp_core::internal::Job;
use slp_core::{Control, Error, Grammar, Rule, Stage, Symbol};

use crate::Format;
use crate::diagnostic::Fault;

/// The contents of the `.R` file and the `.C` file.
pub(crate) fn encode(
    grammar: &Grammar,
    format: Format,
    control: Control,
) -> Result<(Vec<u8>, Vec<u8>), Fault> {
    if format != Format::RepairInt && !grammar.is_bytes() {
        return Err(Fault::from(Error::NotBytes).help("write it as repair-int"));
    }
    let map = if format == Format::Repair { grammar.alphabet()? } else { Vec::new() };
    let alphabet_size = match format {
        Format::Repair => map.len() as u32,
        Format::BigRepair => 256,
        _ => checked_symbol(u64::from(grammar.summary().largest_letter) + 1)?,
    };
    let mut file = alphabet_size.to_le_bytes().to_vec();
    file.extend(map.iter().map(|&letter| letter as u8));
    let rules = grammar.rules();
    let start = grammar.start();
    let numbers = vec![None; rules.symbols().len()];
    let header = file.len();
    let mut pairs = Pairs {
        map,
        next: alphabet_size,
        numbers,
        start,
        before_start: header,
        file,
        job: control.job(Stage::Writing),
    };
    let root = grammar.fold(&mut pairs)?;

    let sequence: Vec<u32> = match rules.get(start) {
        // `despair` never ends on a file without pairs, so the start's own are kept then.
        Rule::Concat(items) if pairs.before_start > header => {
            pairs.file.truncate(pairs.before_start);
            items.filter_map(|item| pairs.numbers[item.index()]).collect()
        }
        _ => root.into_iter().collect(),
    };
    Ok((pairs.file, sequence.into_iter().flat_map(u32::to_le_bytes).collect()))
}

fn checked_symbol(number: u64) -> Result<u32, Fault> {
    i32::try_from(number).map(i32::cast_unsigned).map_err(|_| {
        Fault::new("the largest letter plus the rules pass this format's limit of 2^31")
    })
}

struct Pairs<'a> {
    job: Job<'a>,
    map: Vec<u32>,
    next: u32,
    /// The file's number for each symbol that spells something.
    numbers: Vec<Option<u32>>,
    start: Symbol,
    /// The file's length without the pairs that only join the start sequence.
    before_start: usize,
    file: Vec<u8>,
}

impl Fold for Pairs<'_> {
    type Value = u32;
    type Error = Fault;

    fn letter(&mut self, letter: u32) -> Result<u32, Fault> {
        Ok(self.map.binary_search(&letter).map_or(letter, |index| index as u32))
    }

    fn join(&mut self, left: &u32, right: &u32) -> Result<u32, Fault> {
        self.job.work(1)?;
        self.job.hold(self.file.len())?;
        self.file.extend([left, right].into_iter().flat_map(|symbol| symbol.to_le_bytes()));
        self.next = checked_symbol(u64::from(self.next) + 1)?;
        Ok(self.next - 1)
    }

    fn finished(&mut self, symbol: Symbol, &number: &u32) -> Result<(), Fault> {
        self.numbers[symbol.index()] = Some(number);
        if symbol != self.start {
            self.before_start = self.file.len();
        }
        Ok(())
    }
}
