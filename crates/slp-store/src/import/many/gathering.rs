//! The records of many files, as they come in.

use std::io::Read;
use std::path::Path;

use slp_core::{Control, Error, Grammar, Names, Records};

use crate::diagnostic::Fault;
use crate::import::foreign::Kind;
use crate::import::plain::{self, Collector};
use crate::io::archive::{Archive, Packing};
use crate::io::input::{Input, input_name, reader};
use crate::open::{pair_meant_by, streamed, with_content};
use crate::{Advice, Diagnostic, Format, Loaded, OpenOptions};

/// One file, wherever it lies.
pub(super) struct Member<'a> {
    /// The name of its record.
    pub(super) name: String,
    /// What messages call it.
    pub(super) label: String,
    /// The path whose extension gives its format.
    pub(super) path: &'a Path,
    /// Whether it is one version of a file, so that the other versions have records of the same names.
    pub(super) is_version: bool,
}

/// The records that a file has of its own: how they are named, and how many there are.
type OwnRecords = Option<(Records, usize)>;

pub(super) struct Gathering<'a> {
    /// The options for each file.
    pub(super) options: OpenOptions<'a>,
    pub(super) warnings: Vec<Diagnostic>,
    /// The records so far. Plain files in a row make one part, and a grammar is a part of its own.
    parts: Vec<Grammar>,
    /// The plain files since the last part, and the format of the first.
    unfinished: Option<(Collector<'a>, Format)>,
    names: Vec<String>,
    are_all_fasta: bool,
    /// Whether the letters have names, and the first file that showed it.
    lettering_shown_by: Option<(bool, String)>,
    bytes_read: u64,
}

impl<'a> Gathering<'a> {
    pub(super) fn new(options: &OpenOptions<'a>, control: Control<'a>) -> Self {
        Self {
            options: options.records(None).control(control),
            warnings: Vec::new(),
            parts: Vec::new(),
            unfinished: None,
            names: Vec::new(),
            are_all_fasta: true,
            lettering_shown_by: None,
            bytes_read: 0,
        }
    }

    pub(super) fn add_file(&mut self, path: &Path, name: String) -> Result<(), Diagnostic> {
        let member = Member { name, label: input_name(path), path, is_version: false };
        let in_file = |fault: Fault| fault.in_file(&member.label);
        let Some(pair) = pair_meant_by(path, self.options.format) else {
            let (content, _) = reader(path).map_err(in_file)?;
            return self.add(&member, content);
        };
        let loaded = pair.read(self.options.format, self.options.map, self.options.control)?;
        self.warnings.extend(loaded.warnings);
        let own = self.add_grammar(&member, loaded.value).map_err(in_file)?;
        self.name_records(&member, own);
        Ok(())
    }

    pub(super) fn add(&mut self, member: &Member, content: impl Read) -> Result<(), Diagnostic> {
        let loaded = Loaded::from_file(&member.label, |warnings| {
            let mut counted = content.take(u64::MAX);
            let own = self.read(member, &mut counted, warnings)?;
            self.bytes_read += u64::MAX - counted.limit();
            Ok(own)
        })?;
        self.warnings.extend(loaded.warnings);
        self.name_records(member, loaded.value);
        Ok(())
    }

    /// Adds an empty record, which suits letters of every kind.
    pub(super) fn add_empty(&mut self, name: String) -> Result<(), Error> {
        match &mut self.unfinished {
            Some((collector, _)) => collector.end_record()?,
            None => self.parts.push(Grammar::from_bytes(b"")?),
        }
        self.names.push(name);
        Ok(())
    }

    /// The format that was named, or else that of the extension, or else raw.
    fn format_of(&self, path: &Path) -> Format {
        let by_extension = Format::of_member(path);
        match self.options.format {
            Some(format) => format,
            None if self.options.is_for_events() && by_extension != Format::Xes => Format::Csv,
            None => by_extension,
        }
    }

    fn read(
        &mut self,
        member: &Member,
        content: &mut dyn Read,
        warnings: &mut Vec<Fault>,
    ) -> Result<OwnRecords, Fault> {
        let format = self.format_of(member.path);
        let is_by_extension = self.options.format.is_none();
        let is_named_as_packed = is_by_extension && Packing::of(member.path) != Packing::None;
        let options = self.options.format(format).unpack(self.options.unpack || is_named_as_packed);
        let input = Input::after(self.bytes_read, Box::new(content), None, options.control)?;
        let own = if format.is_plain() {
            with_content(input, &options, warnings, |input, warnings| {
                self.add_plain(member, input, format, warnings)
            })
        } else {
            let grammar = streamed(member.path, input, &options, warnings);
            grammar.and_then(|grammar| self.add_grammar(member, grammar))
        };
        own.map_err(|fault| match format {
            Format::Raw => fault,
            _ if is_by_extension => fault.advise_if_malformed(Advice::NameFormat(&[Format::Raw])),
            _ => fault,
        })
    }

    fn add_plain(
        &mut self,
        member: &Member,
        input: Input,
        format: Format,
        warnings: &mut Vec<Fault>,
    ) -> Result<OwnRecords, Fault> {
        self.options.check_against(Some(format))?;
        // A document may well begin as FASTA does, so of raw files only an archive gets a warning.
        if format != Format::Raw || Archive::of(&input.block).is_some() {
            Kind::check_plain(format, member.path, &input.block, warnings)?;
        }
        self.check_lettering(member, format.has_named_letters())?;
        let (collector, _) = self.unfinished.get_or_insert_with(|| {
            (Collector::new(self.options.compress_records, self.options.control), format)
        });
        let records_before = collector.record_count();
        let records = plain::read_into(collector, input, format, &self.options, warnings)?;
        if records.is_none() {
            collector.end_record()?;
        }
        Ok(records.map(|records| (records, collector.record_count() - records_before)))
    }

    fn add_grammar(&mut self, member: &Member, grammar: Grammar) -> Result<OwnRecords, Fault> {
        if !grammar.length().is_zero() {
            self.check_lettering(member, grammar.lettering().names().is_some())?;
        }
        self.finish_plain()?;
        let own = grammar.records().cloned().zip(grammar.record_count());
        self.parts.push(grammar);
        Ok(own)
    }

    fn check_lettering(&mut self, member: &Member, has_names: bool) -> Result<(), Fault> {
        let (others_have_names, other) =
            self.lettering_shown_by.get_or_insert_with(|| (has_names, member.label.clone()));
        let difference = match (has_names, *others_have_names) {
            (true, false) => format!("its letters have names, and those of {other} have none"),
            (false, true) => format!("its letters have no names, and those of {other} have"),
            _ => return Ok(()),
        };
        Err(Fault::unsupported(difference + ", so the two cannot be records of one grammar"))
    }

    fn name_records(&mut self, member: &Member, own: OwnRecords) {
        self.are_all_fasta &= matches!(own, Some((Records::Fasta(_), _)));
        let Some((records, count)) = own.filter(|&(_, count)| count != 1 || !member.is_version)
        else {
            return self.names.push(member.name.clone());
        };
        for index in 0..count {
            // Names that every file would repeat get the file's name before them.
            self.names.push(match records.names().and_then(|names| names.get(index)) {
                Some(name) if member.is_version => format!("{}:{name}", member.name),
                Some(name) => name.into(),
                None => format!("{}:{}", member.name, index + 1),
            });
        }
    }

    fn finish_plain(&mut self) -> Result<(), Error> {
        if let Some((collector, format)) = self.unfinished.take() {
            self.parts.push(collector.finish(format, Some(Records::Numbered))?);
        }
        Ok(())
    }

    /// The grammar of all records. `label` stands for the whole input in messages.
    pub(super) fn finish(mut self, label: &str) -> Result<Loaded<Grammar>, Diagnostic> {
        let value = self.join().map_err(|error| Fault::from(error).in_file(label))?;
        Ok(Loaded { value, warnings: self.warnings })
    }

    fn join(&mut self) -> Result<Grammar, Error> {
        let control = self.options.control;
        self.finish_plain()?;
        let names = Names::new(&self.names)?;
        let is_fasta = self.are_all_fasta && self.lettering_shown_by.is_some();
        let records = if is_fasta { Records::Fasta(names) } else { Records::Named(names) };
        match &self.parts[..] {
            [only] if only.records().is_some() => only.clone().with_records(records),
            [_] => Grammar::from_records(&self.parts, records, control),
            parts => {
                // Beside a part with records, even with none, each plain word becomes a record.
                let no_records = Grammar::from_records(&[], Records::Numbered, control)?;
                let joined = Grammar::concat(parts.iter().chain([&no_records]), control)?;
                slp_compress::share(&joined, control)?.with_records(records)
            }
        }
    }
}
