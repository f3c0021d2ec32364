//! A grammar: making one, and reading it.

use pyo3::prelude::*;
use slp_tools::compress::Compressor;
use slp_tools::display::{Count, Letters};
use slp_tools::store::{self, Format, SaveOptions};
use slp_tools::{Control, GrammarError, Letter, Lettering, Names, Records, UBig};

use crate::integers::Natural;
use crate::run::{raise, run};

#[pyclass(frozen, from_py_object, module = "slp_tools._native")]
#[derive(Clone)]
pub(crate) struct Grammar(pub(crate) slp_tools::Grammar);

fn compressed<L: Letter>(
    letters: &[L],
    lettering: Lettering,
    control: Control,
) -> Result<Grammar, GrammarError> {
    let mut compressor = Compressor::new();
    for (piece, done) in letters.chunks(1 << 20).zip(0..) {
        control.report(slp_tools::Stage::Reading, done << 20, None)?;
        compressor.push(piece)?;
    }
    compressor.finish_with(control)?.with_lettering(lettering).map(Grammar)
}

#[pymethods]
impl Grammar {
    #[staticmethod]
    fn from_bytes(py: Python, bytes: &[u8]) -> PyResult<Self> {
        run(py, None, |control| compressed(bytes, Lettering::Bytes, control))
    }

    #[staticmethod]
    fn from_numbers(py: Python, letters: Vec<u32>) -> PyResult<Self> {
        run(py, None, |control| compressed(&letters, Lettering::Numbers, control))
    }

    #[staticmethod]
    fn from_records(py: Python, words: Vec<Self>, names: Option<Vec<String>>) -> PyResult<Self> {
        let words: Vec<_> = words.into_iter().map(|word| word.0).collect();
        run(py, None, |control| {
            let records =
                names.map(Names::new).transpose()?.map_or(Records::Numbered, Records::Named);
            slp_tools::Grammar::from_records(&words, records, control).map(Self)
        })
    }

    fn with_names(&self, names: Vec<String>, are_characters: bool) -> PyResult<Self> {
        let lettering = Names::new(names).map(if are_characters {
            Lettering::Characters
        } else {
            Lettering::Tokens
        });
        lettering
            .and_then(|lettering| self.0.clone().with_lettering(lettering))
            .map(Self)
            .map_err(raise)
    }

    #[getter]
    fn length(&self) -> Natural {
        Natural(self.0.length())
    }

    /// The rules, the size, the height and the largest letter.
    #[getter]
    fn figures(&self) -> (u64, u64, u32, u32) {
        (self.0.rule_count(), self.0.size(), self.0.height(), self.0.summary().largest_letter)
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
        run(py, None, |control| self.0.record(index, control).map(Self))
    }

    fn names_of(&self, letters: Vec<u32>) -> Vec<&str> {
        letters.into_iter().filter_map(|letter| self.0.lettering().name(letter)).collect()
    }

    /// The distinct letters in the order of their first occurrences.
    fn letters(&self) -> Vec<u32> {
        let (rules, mut letters) = (self.0.rules(), Vec::new());
        let (mut is_seen, mut pending) = (vec![false; rules.symbols().len()], vec![self.0.start()]);
        while let Some(symbol) = pending.pop() {
            if is_seen.get_mut(symbol.index()).is_none_or(|seen| std::mem::replace(seen, true))
                || rules.short_length(symbol) == Some(0)
            {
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
        run(py, None, |_| self.0.extract(&start.0, count))
    }

    /// At most the first `count` letters as items of the text format, and the length for people.
    fn preview(&self, count: usize) -> PyResult<(String, String)> {
        let letters = self.0.extract(&UBig::ZERO, count).map_err(raise)?;
        Ok((Letters(&letters, self.0.lettering()).to_string(), Count(&self.0.length()).to_string()))
    }

    /// The word as `slp-inspect expand` writes it, or with `as_grammar` the binary format.
    fn written(&self, py: Python, as_grammar: bool) -> PyResult<Vec<u8>> {
        let (mut bytes, format) =
            (Vec::new(), if as_grammar { Format::Binary } else { Format::of_word(&self.0) });
        run(py, None, |control| {
            store::write(
                &self.0,
                &mut bytes,
                &SaveOptions::default().format(format).lines(true).control(control),
            )
        })?;
        Ok(bytes)
    }

    fn slice(&self, py: Python, start: Natural, end: Natural) -> PyResult<Self> {
        run(py, None, |control| self.0.slice(start.0..end.0, control).map(Self))
    }

    fn concat(&self, py: Python, other: &Self) -> PyResult<Self> {
        run(py, None, |control| slp_tools::Grammar::concat([&self.0, &other.0], control).map(Self))
    }

    fn repeat(&self, py: Python, copies: Natural) -> PyResult<Self> {
        run(py, None, |control| self.0.repeat(copies.0, control).map(Self))
    }

    fn reverse(&self, py: Python) -> PyResult<Self> {
        run(py, None, |control| self.0.reverse(control).map(Self))
    }

    fn map(&self, py: Python, images: Vec<(Self, Self)>) -> PyResult<Self> {
        let images: Vec<_> =
            images.into_iter().map(|(letter, image)| (letter.0, image.0)).collect();
        run(py, None, |control| self.0.map(&images, control).map(Self))
    }

    fn to_chomsky(&self, py: Python) -> PyResult<Self> {
        run(py, None, |control| self.0.to_chomsky_with(control).map(Self))
    }
}
