//! The conclusions on a text with several records.

use slp_core::UBig;

use super::engines::{self, WritingJump, WritingPass};
use super::route::{self, LONGEST_SCAN, side_of};
use crate::Error;
use crate::certificate::writer::{Output, Part};
use crate::decide::pair;
use crate::decide::records::Reason;
use crate::decide::terms::Terms;
use crate::methods::bounds::EXACT;
use crate::methods::jump::Legs;
use crate::options::Goal;
use crate::support::words::{Position, Words};

/// Concludes on the record that `holds` the pattern, or else on each.
pub(super) fn conclude(
    words: Words,
    terms: Terms,
    reasons: &[Reason],
    holds: Option<usize>,
    output: &mut Output,
) -> Result<(), Error> {
    let records = holds.map_or(0..reasons.len(), |record| record..record + 1);
    let side = side_of(holds.is_some());
    let control = output.control;
    let rules = words.text.rules();
    let length =
        |record| words.text.words().nth(record).map(|word| rules.length(word)).unwrap_or_default();
    let is_short = words.pattern.length().is_zero()
        || records.clone().map(length).sum::<UBig>() <= LONGEST_SCAN.into();
    let precision = |reason: &Reason| {
        if let Reason::Passed(precision @ ..EXACT) = *reason { precision } else { 0 }
    };
    let mut precision = reasons[records.clone()].iter().map(precision).max().unwrap_or(0);
    // The engines keep their caches from record to record, as they did in the check.
    let mut jump: Option<Box<dyn WritingJump>> = None;
    let mut passes: [Option<Box<dyn WritingPass>>; 2] = [None, None];
    let is_shared =
        |reason: &Reason| matches!(reason, Reason::Swept | Reason::Jumped | Reason::Passed(_));
    if reasons[records.clone()]
        .iter()
        .any(|reason| is_shared(reason) != is_shared(&reasons[records.start]))
    {
        output.memory /= 2;
    }
    for record in records {
        match reasons[record] {
            Reason::Lengths => output.lines.conclude(record, "lengths", None),
            Reason::Swept if is_short => output.lines.conclude(record, "scan", None),
            Reason::Swept | Reason::Jumped => {
                let jump = match &mut jump {
                    Some(jump) => jump,
                    none => {
                        let (pattern, text) = words.normal_forms(control)?;
                        none.insert(engines::jump(
                            &pattern,
                            text,
                            Legs::AnyWords,
                            &Position::default(),
                            side,
                            output,
                        ))
                    }
                };
                output.lines.pattern(jump.writer().setting.word);
                by_claim(record, jump.scan_record(record, output)?, output);
            }
            Reason::Passed(own) => {
                let is_exact = own == EXACT;
                let pass = match &mut passes[usize::from(is_exact)] {
                    Some(pass) => pass,
                    none => {
                        let pass = none.insert(engines::pass(words, side, output)?);
                        pass.begin(if is_exact { EXACT } else { precision });
                        pass
                    }
                };
                let zero = UBig::ZERO;
                let end = length(record);
                let part = loop {
                    match pass.attempt(record, &zero..&end, &zero, (&zero, u64::MAX), output)? {
                        Some(part) => break part,
                        None => precision += 1,
                    }
                    pass.begin(precision);
                };
                by_claim(record, part, output);
            }
            Reason::Alone(_) | Reason::Open => {
                let words = Words { text: &words.text.record(record, control)?, ..words };
                let terms = Terms { goal: Goal::Answer, ..terms };
                let length = words.text.length();
                let observe = &mut |position: &Position| position.report(&length, control);
                let (_, justification, _) =
                    pair::run(words, Position::default(), terms, control, observe)?;
                route::conclude(record, words, &justification.ok_or(Error::Stopped)?, output)?;
            }
        }
        output.send()?;
    }
    Ok(())
}

fn by_claim(record: usize, part: Part, output: &Output) {
    output.lines.conclude(record, "claim", part.step.claim());
}
