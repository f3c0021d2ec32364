//! A grammar: making one, and reading it.

use pyo3::prelude::*;
use pyo3::types::PyBytes;
use slp_tools::compress::{self, Compressor};
use slp_tools::display::Letters;
use slp_tools::store::Format;
use slp_tools::{Control, GrammarError, Letter, Lettering, Names, Records, Stage, UBig, query};

use crate::errors::raise;
use crate::files::written;
use crate::integers::Natural;
use crate::lettering;
use crate::run::{UNLIMITED, run};

#[pyclass(frozen, from_py_object, module = "slp_tools._native")]
#[derive(Clone)]
pub(crate) struct Grammar(pub(crate) slp_tools::Grammar);

/// Letters are handed to the compressor this many at a time.
const CHUNK: usize = 1 << 18;

fn compressed<L: Letter>(
    chunks: impl Iterator<Item = impl AsRef<[L]>>,
    lettering: Lettering,
    control: Control,
) -> Result<Grammar, GrammarError> {
    let mut compressor = Compressor::new();
    let mut job = control.job(Stage::Reading);
    for chunk in chunks {
        compressor.push(chunk.as_ref())?;
        job.work(chunk.as_ref().len())?;
        job.hold(compressor.bytes_used())?;
    }
    compressor.finish_with(control)?.with_lettering(lettering).map(Grammar)
}

#[pymethods]
impl Grammar {
    #[staticmethod]
    fn from_bytes(py: Python, bytes: &[u8]) -> PyResult<Self> {
        run(py, UNLIMITED, |control| compressed(bytes.chunks(CHUNK), Lettering::Bytes, control))
    }

    /// `packed` has four bytes for each letter, in the machine's order.
    #[staticmethod]
    fn from_numbers(py: Python, packed: &[u8]) -> PyResult<Self> {
        let chunks = packed.as_chunks().0.chunks(CHUNK);
        let chunks =
            chunks.map(|chunk| Vec::from_iter(chunk.iter().copied().map(u32::from_ne_bytes)));
        run(py, UNLIMITED, |control| compressed(chunks, Lettering::Numbers, control))
    }

    #[staticmethod]
    fn from_records(py: Python, words: Vec<Self>, names: Option<Vec<String>>) -> PyResult<Self> {
        let words: Vec<_> = words.into_iter().map(|word| word.0).collect();
        run(py, UNLIMITED, |control| {
            let records =
                names.map(Names::new).transpose()?.map_or(Records::Numbered, Records::Named);
            slp_tools::Grammar::from_records(&words, records, control).map(Self)
        })
    }

    fn with_names(&self, names: Vec<String>, are_characters: bool) -> PyResult<Self> {
        let names = Names::new(names).map_err(raise)?;
        let lettering =
            if are_characters { Lettering::Characters(names) } else { Lettering::Tokens(names) };
        self.0.clone().with_lettering(lettering).map(Self).map_err(raise)
    }

    fn with_lettering_of(&self, other: &Self) -> PyResult<Self> {
        self.0.clone().with_lettering(other.0.lettering().clone()).map(Self).map_err(raise)
    }

    fn with_record_names(&self, names: Vec<String>) -> PyResult<Self> {
        let named = |names| self.0.clone().with_records(Records::Named(names));
        Names::new(names).and_then(named).map(Self).map_err(raise)
    }

    /// The same word, with its names written as tokens are.
    fn as_tokens(&self) -> PyResult<Self> {
        let Some(names) = self.0.lettering().names().cloned() else { return Ok(self.clone()) };
        self.0.clone().with_lettering(Lettering::Tokens(names)).map(Self).map_err(raise)
    }

    fn as_ascii(&self, py: Python) -> PyResult<Option<Self>> {
        Ok(run(py, UNLIMITED, |control| lettering::as_ascii(&self.0, control))?.map(Self))
    }

    fn has_name(&self, name: &str) -> bool {
        self.0.lettering().names().is_some_and(|names| names.iter().any(|other| other == name))
    }

    /// The word of `text`, as the tools read it for this word.
    fn read(&self, text: &str) -> PyResult<Self> {
        self.0.lettering().word(text.as_bytes()).map(Self).map_err(raise)
    }

    fn fingerprint(&self, py: Python) -> PyResult<u64> {
        run(py, UNLIMITED, |control| query::fingerprint(&self.0, control))
    }

    #[getter]
    fn length(&self) -> Natural {
        Natural(self.0.length())
    }

    #[getter]
    fn rule_count(&self) -> u64 {
        self.0.rule_count()
    }

    #[getter]
    fn size(&self) -> u64 {
        self.0.size()
    }

    #[getter]
    fn height(&self) -> u32 {
        self.0.height()
    }

    #[getter]
    fn largest_letter(&self) -> u32 {
        self.0.summary().largest_letter
    }

    #[getter]
    fn lettering(&self) -> &'static str {
        match self.0.lettering() {
            Lettering::Numbers => "numbers",
            Lettering::Tokens(_) => "tokens",
            Lettering::Characters(_) => "chars",
            _ => "bytes",
        }
    }

    #[getter]
    fn note(&self) -> &str {
        self.0.note()
    }

    #[getter]
    fn record_count(&self) -> Option<usize> {
        self.0.record_count()
    }

    fn record_name(&self, index: usize) -> String {
        self.0.record_name(index).into()
    }

    fn find_record(&self, name: &str) -> PyResult<usize> {
        self.0.find_record(name).map_err(raise)
    }

    fn record(&self, py: Python, index: usize) -> PyResult<Self> {
        run(py, UNLIMITED, |control| self.0.record(index, control).map(Self))
    }

    fn names_of(&self, letters: Vec<u32>) -> Vec<&str> {
        letters.into_iter().filter_map(|letter| self.0.lettering().name(letter)).collect()
    }

    /// The distinct letters in the order of their first occurrences.
    fn letters(&self) -> Vec<u32> {
        let rules = self.0.rules();
        let mut letters = Vec::new();
        let mut is_seen = vec![false; rules.symbols().len()];
        let mut pending = vec![self.0.start()];
        while let Some(symbol) = pending.pop() {
            let is_new =
                is_seen.get_mut(symbol.index()).is_some_and(|seen| !std::mem::replace(seen, true));
            // A letter below a power with the exponent 0 does not occur.
            if !is_new || rules.short_length(symbol) == Some(0) {
                continue;
            }
            if let slp_tools::Rule::Letter(letter) = rules.get(symbol) {
                letters.push(letter);
            }
            let first = pending.len();
            pending.extend(rules.children(symbol));
            pending[first..].reverse();
        }
        letters
    }

    fn letter_at(&self, position: Natural) -> PyResult<u32> {
        self.0.letter_at(&position.0).map_err(raise)
    }

    fn extract(&self, py: Python, start: Natural, count: usize) -> PyResult<Vec<u32>> {
        run(py, UNLIMITED, |_| self.0.extract(&start.0, count))
    }

    /// At most the first `count` letters, as items of the text format.
    fn preview(&self, count: usize) -> PyResult<String> {
        let letters = self.0.extract(&UBig::ZERO, count).map_err(raise)?;
        Ok(Letters(&letters, self.0.lettering()).to_string())
    }

    /// The word as `slp-inspect expand` writes it.
    fn expanded<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyBytes>> {
        written(py, &self.0, Format::of_word(&self.0))
    }

    /// The grammar in the binary format.
    fn packed<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyBytes>> {
        written(py, &self.0, Format::Binary)
    }

    fn share(&self, py: Python) -> PyResult<Self> {
        run(py, UNLIMITED, |control| compress::share(&self.0, control).map(Self))
    }

    fn append(&self, py: Python, records: &Self) -> PyResult<Self> {
        run(py, UNLIMITED, |control| compress::append(&self.0, &records.0, control).map(Self))
    }

    fn slice(&self, py: Python, start: Natural, end: Natural) -> PyResult<Self> {
        run(py, UNLIMITED, |control| self.0.slice(start.0..end.0, control).map(Self))
    }

    fn concat(&self, py: Python, other: &Self) -> PyResult<Self> {
        run(py, UNLIMITED, |control| {
            slp_tools::Grammar::concat([&self.0, &other.0], control).map(Self)
        })
    }

    fn repeat(&self, py: Python, copies: Natural) -> PyResult<Self> {
        run(py, UNLIMITED, |control| self.0.repeat(copies.0, control).map(Self))
    }

    fn reverse(&self, py: Python) -> PyResult<Self> {
        run(py, UNLIMITED, |control| self.0.reverse(control).map(Self))
    }

    fn map(&self, py: Python, images: Vec<(u32, Self)>) -> PyResult<Self> {
        let images = images.into_iter().map(|(letter, image)| (letter, image.0));
        run(py, UNLIMITED, |control| lettering::map(&self.0, images, control).map(Self))
    }

    fn replace_all(&self, py: Python, images: Vec<(u32, Self)>) -> PyResult<Self> {
        let images = images.into_iter().map(|(letter, image)| (letter, image.0));
        run(py, UNLIMITED, |control| lettering::replace_all(&self.0, images, control).map(Self))
    }

    fn to_chomsky(&self, py: Python) -> PyResult<Self> {
        run(py, UNLIMITED, |control| self.0.to_chomsky_with(control).map(Self))
    }
}
