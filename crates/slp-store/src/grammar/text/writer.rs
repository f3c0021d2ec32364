//! Writing a grammar as text that reads back to the same rules.

use std::fmt::{Display, Write as _};
use std::io::{self, Write};

use hashbrown::HashSet;
use slp_core::display::{Letters, Quoted};
use slp_core::{Grammar, Lettering, Rule, Rules, Symbol};

use super::{labels, names, note, token};
use crate::diagnostic::Fault;

const FULL_LINE: usize = 80;
const LONGEST_STRING: usize = 64;

/// This limit bounds the writer's recursion, and keeps lines readable.
const DEEPEST_INLINE: u8 = 8;

pub(crate) fn write(grammar: &Grammar, out: &mut dyn Write) -> Result<(), Fault> {
    grammar.verify()?;
    let rules = grammar.rules();
    let inline = inlined(grammar);
    let labels = Labels::new(rules, grammar.records().is_some());
    note::write(grammar.note(), out)?;
    labels::write(grammar, out)?;
    let mut writer =
        Writer { rules, lettering: grammar.lettering(), inline, labels, line: String::new(), out };
    let start = grammar.start();
    let has_records = grammar.records().is_some();
    if !has_records {
        writer.line.push_str("start ");
        writer.labels.write(start, &mut writer.line);
        writer.end_line()?;
    }
    if *grammar.lettering() == Lettering::Numbers {
        writer.line.push_str(labels::NUMBERS_COMMENT);
        writer.end_line()?;
    }
    // The list of the records is no rule of the file, unless another rule uses it.
    let is_listed = has_records
        && rules
            .symbols()
            .skip(start.index())
            .all(|symbol| rules.children(symbol).all(|child| child != start));
    for symbol in rules.symbols() {
        let is_letter = matches!(rules.get(symbol), Rule::Letter(_));
        if if symbol == start { !is_listed } else { !is_letter && !writer.inline[symbol.index()] } {
            writer.labels.write(symbol, &mut writer.line);
            writer.line.push_str(" -> ");
            writer.body(symbol)?;
            writer.end_line()?;
        }
    }
    for (index, word) in grammar.words().enumerate().filter(|_| has_records) {
        match grammar.records().and_then(|records| records.names()?.get(index)) {
            Some(name) => writer.push(format_args!("record {} -> ", Quoted(name.as_bytes()))),
            None => writer.line.push_str("record -> "),
        }
        writer.item(word)?;
        writer.end_line()?;
    }
    Ok(())
}

/// The rules to write where they are used: those that the parser makes for a power within a rule.
fn inlined(grammar: &Grammar) -> Vec<bool> {
    let rules = grammar.rules();
    let mut uses = vec![0u8; rules.symbols().len()];
    uses[grammar.start().index()] = 2;
    for child in rules.symbols().flat_map(|symbol| rules.children(symbol)) {
        uses[child.index()] = uses[child.index()].saturating_add(1);
    }
    let mut depths = vec![0u8; uses.len()];
    for parent in rules.symbols().rev() {
        let depth = depths[parent.index()];
        for child in rules.children(parent).filter(|child| uses[child.index()] == 1) {
            let reads_back = match (rules.get(parent), rules.get(child)) {
                (Rule::Concat(items), Rule::Power(..)) => items.len() > 1,
                (Rule::Power(..), Rule::Concat(items)) => items.len() != 1,
                (_, rule) => matches!(rule, Rule::Power(..)),
            };
            if reads_back && depth < DEEPEST_INLINE && rules.name(child).is_none() {
                depths[child.index()] = depth + 1;
            }
        }
    }
    depths.into_iter().map(|depth| depth > 0).collect()
}

/// What rules are called: by their names where the syntax allows, and otherwise by number.
struct Labels<'a> {
    rules: Rules<'a>,
    /// Whether each symbol keeps its name.
    kept: Vec<bool>,
    /// What stands before a rule's number. No kept name is this followed by digits.
    prefix: String,
}

impl<'a> Labels<'a> {
    fn new(rules: Rules<'a>, has_records: bool) -> Self {
        let mut seen = HashSet::new();
        let mut stems = HashSet::new();
        let mut keep = |name: &'a str| {
            let is_valid = matches!(token::name(name), Ok(("", _)))
                && !token::is_epsilon(name)
                && !(has_records && name == "record");
            if name.starts_with('R') {
                stems.insert(name.trim_end_matches(|c: char| c.is_ascii_digit()));
            }
            is_valid && names::canonical(name) == name && seen.insert(name)
        };
        let kept =
            rules.symbols().map(|symbol| rules.name(symbol).is_some_and(&mut keep)).collect();
        let mut prefix = String::from("R");
        while stems.contains(prefix.as_str()) {
            prefix.push('_');
        }
        Self { rules, kept, prefix }
    }

    fn write(&self, symbol: Symbol, line: &mut String) {
        match self.rules.name(symbol).filter(|_| self.kept[symbol.index()]) {
            Some(name) => line.push_str(name),
            None => line.extend([&self.prefix, itoa::Buffer::new().format(symbol.index())]),
        }
    }
}

struct Writer<'a> {
    rules: Rules<'a>,
    lettering: &'a Lettering,
    inline: Vec<bool>,
    labels: Labels<'a>,
    line: String,
    out: &'a mut dyn Write,
}

impl Writer<'_> {
    /// The byte of a letter that goes into a string.
    fn as_byte(&self, symbol: Symbol) -> Option<u8> {
        u8::try_from(symbol.index()).ok().filter(|_| *self.lettering == Lettering::Bytes)
    }

    fn push(&mut self, text: impl Display) {
        // Writing to a string cannot fail.
        let _ = write!(self.line, "{text}");
    }

    fn end_line(&mut self) -> io::Result<()> {
        self.line.push('\n');
        self.out.write_all(self.line.as_bytes())?;
        self.line.clear();
        Ok(())
    }

    fn body(&mut self, symbol: Symbol) -> io::Result<()> {
        match self.rules.get(symbol) {
            Rule::Letter(_) => self.item(symbol)?,
            Rule::Power(base, exponent) => {
                let is_string = matches!(self.rules.get(base), Rule::Concat(items)
                    if items.len() <= LONGEST_STRING && items.clone().all(|i| self.as_byte(i).is_some()));
                let is_group = self.inline[base.index()] && !is_string;
                self.line.extend(is_group.then_some('('));
                self.item(base)?;
                self.line.extend(is_group.then_some(')'));
                self.push(format_args!("^{}", exponent.value()));
            }
            Rule::Concat(items) if items.len() == 0 => self.line.push_str("\"\""),
            Rule::Concat(items) => {
                let mut items = items.peekable();
                while let Some(item) = items.next() {
                    if let Some(first) = self.as_byte(item) {
                        let more = std::iter::from_fn(|| {
                            self.as_byte(items.next_if(|&i| self.as_byte(i).is_some())?)
                        });
                        let string: Vec<u8> =
                            [first].into_iter().chain(more).take(LONGEST_STRING).collect();
                        self.push(Quoted(&string));
                    } else {
                        self.item(item)?;
                    }
                    if items.peek().is_some() {
                        self.separate()?;
                    }
                }
            }
        }
        Ok(())
    }

    fn separate(&mut self) -> io::Result<()> {
        if self.line.len() >= FULL_LINE {
            self.end_line()?;
            self.line.push_str("   ");
        }
        self.line.push(' ');
        Ok(())
    }

    fn item(&mut self, symbol: Symbol) -> io::Result<()> {
        match (self.rules.get(symbol), self.as_byte(symbol)) {
            (_, Some(byte)) => self.push(Quoted(&[byte])),
            (Rule::Letter(letter), _) => self.push(Letters(&[letter], self.lettering)),
            _ if self.inline[symbol.index()] => self.body(symbol)?,
            _ => self.labels.write(symbol, &mut self.line),
        }
        Ok(())
    }
}
