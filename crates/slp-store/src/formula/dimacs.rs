//! QDIMACS and DIMACS CNF, as solvers' test suites really write them.

use std::fmt::Display;

use slp_core::{Control, Stage};
use slp_formula::{Qbf, Quantifier};

use super::dialect;
use crate::diagnostic::{Cause, Fault, span_of};
use crate::io::decode::{is_line_end, words};

struct Header<'a> {
    line: &'a str,
    variables: u64,
    clauses: u64,
}

/// A list of numbers that has not met its `0` yet.
enum List {
    Block(Quantifier),
    Clause(Vec<i64>),
}

struct Reader<'a> {
    text: &'a str,
    warnings: &'a mut Vec<Fault>,
    qbf: Qbf,
    header: Option<Header<'a>>,
    /// The open list, and its first word.
    open: Option<(List, &'a str)>,
    clauses: u64,
    largest_variable: u64,
    /// Whether every clause begins with a positive number, which could be its weight.
    may_have_weights: bool,
}

pub(super) fn parse(text: &str, control: Control, warnings: &mut Vec<Fault>) -> Result<Qbf, Fault> {
    let qbf = Qbf::default();
    let mut reader = Reader {
        text,
        warnings,
        qbf,
        header: None,
        open: None,
        clauses: 0,
        largest_variable: 0,
        may_have_weights: true,
    };
    let mut job = control.job(Stage::Parsing).of(text.len() as u64);
    let mut lines = text.split(is_line_end);
    while let Some(line) = lines.next() {
        job.work(line.len() + 1)?;
        job.allocate(8 * line.len())?;
        let words: Vec<_> = uncommented(line).collect();
        if let Some(dialect) = dialect::of_line(&words) {
            return Err(reader
                .fault(words[0], dialect::refusal(dialect))
                .caused_by(Cause::Foreign));
        }
        match words[..] {
            ["%", ..] => {
                let mut after = words[1..].iter().copied().chain(lines.flat_map(uncommented));
                if let Some(word) = after.find(|&word| word != "0") {
                    reader.warn(word, "everything after `%` is ignored");
                }
                break;
            }
            ["p" | "P", ..] => reader.header(line, &words)?,
            _ => reader.line(&words)?,
        }
    }
    reader.finish()
}

/// Whether `text` has a line that begins with `p`.
pub(super) fn has_header(text: &str) -> bool {
    text.split(is_line_end).any(|line| matches!(words(line).next(), Some("p" | "P")))
}

/// The words before a comment, which any word with a `c` in front begins, but for a header's `cnf`.
fn uncommented(line: &str) -> impl Iterator<Item = &str> {
    let in_header = usize::from(matches!(words(line).next(), Some("p" | "P"))) * 2;
    let is_code =
        move |&(index, word): &(usize, &str)| index < in_header || !word.starts_with(['c', 'C']);
    words(line).enumerate().take_while(is_code).map(|(_, word)| word)
}

impl<'a> Reader<'a> {
    fn header(&mut self, line: &'a str, words: &[&str]) -> Result<(), Fault> {
        if self.header.is_some() {
            return Err(self.fault(line, "a second header"));
        }
        let counts = match words {
            [_, kind, variables, clauses] if kind.eq_ignore_ascii_case("cnf") => {
                variables.parse().ok().zip(clauses.parse().ok())
            }
            _ => None,
        };
        let (variables, clauses) =
            counts.ok_or_else(|| self.fault(line, "expected `p cnf VARIABLES CLAUSES`"))?;
        self.header = Some(Header { line, variables, clauses });
        Ok(())
    }

    fn line(&mut self, words: &[&'a str]) -> Result<(), Fault> {
        if let (Some((List::Block(_), keyword)), Some(first)) = (&self.open, words.first())
            && self.warnings.is_empty()
        {
            let keyword = *keyword;
            let goes_on = first.parse::<u64>().is_ok_and(|number| number > 0);
            if goes_on {
                self.warn(
                    keyword,
                    "this line has no 0, so the next is read as more of its variables",
                );
            }
        }
        words.iter().try_for_each(|&word| match word {
            "a" | "A" => self.begin_block(Quantifier::Forall, word),
            "e" | "E" => self.begin_block(Quantifier::Exists, word),
            _ => self.number(word),
        })
    }

    fn begin_block(&mut self, quantifier: Quantifier, word: &'a str) -> Result<(), Fault> {
        match self.open.replace((List::Block(quantifier), word)) {
            None if self.clauses == 0 => Ok(()),
            Some((List::Block(_), keyword)) => {
                Err(self.fault(keyword, "this block does not end with 0"))
            }
            _ => Err(self.fault(word, "quantifiers come before all clauses")),
        }
    }

    fn number(&mut self, word: &'a str) -> Result<(), Fault> {
        let literal: i64 = (word.replacen(['−', '–'], "-", 1).parse())
            .map_err(|_| self.fault(word, "expected a literal: a whole number below 2^63"))?;
        self.largest_variable = self.largest_variable.max(literal.unsigned_abs());
        let result =
            match (&mut self.open.get_or_insert((List::Clause(Vec::new()), word)).0, literal) {
                (_, 0) => return self.close(),
                (List::Clause(literals), _) => {
                    literals.push(literal);
                    Ok(())
                }
                (List::Block(quantifier), 1..) => {
                    self.qbf.quantify(*quantifier, literal.unsigned_abs())
                }
                (List::Block(_), _) => {
                    return Err(self.fault(word, "a quantified variable cannot be negative"));
                }
            };
        result.map_err(|error| self.fault(word, error))
    }

    fn close(&mut self) -> Result<(), Fault> {
        if let Some((List::Clause(literals), word)) = self.open.take() {
            self.clauses += 1;
            self.may_have_weights &= literals.first().is_some_and(|&first| first > 0);
            self.qbf.add_clause(&literals).map_err(|error| self.fault(word, error))?;
        }
        Ok(())
    }

    fn finish(mut self) -> Result<Qbf, Fault> {
        if let Some((_, word)) = self.open {
            self.warn(word, "the file ends before this list's 0");
            self.close()?;
        }
        let clauses = self.clauses;
        let largest = self.largest_variable;
        match self.header.take() {
            None if clauses == 0 => {
                return Err(Fault::new("the file has no `p cnf` line and no clause"));
            }
            None if self.may_have_weights => {
                let message = "the file has no `p cnf` line; if it is weighted CNF, as for MaxSAT, its weights are misread as literals";
                self.warnings.push(Fault::new(message));
            }
            None => self.warnings.push(Fault::new("the file has no `p cnf` line")),
            Some(Header { line, variables, clauses: stated }) => {
                if stated != clauses {
                    self.warn(
                        line,
                        format!("the header counts {stated} clauses, but there are {clauses}"),
                    );
                }
                if variables < largest {
                    self.warn(
                        line,
                        format!("the header counts {variables} variables, but {largest} is used"),
                    );
                }
            }
        }
        Ok(self.qbf)
    }

    fn warn(&mut self, part: &str, message: impl Display) {
        self.warnings.push(self.fault(part, message));
    }

    fn fault(&self, part: &str, message: impl Display) -> Fault {
        Fault::at(self.text, span_of(self.text, part), message)
    }
}
