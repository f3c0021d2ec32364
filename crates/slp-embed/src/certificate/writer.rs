//! How an engine tells a certificate what it does.
//!
//! Engines are generic over [`Writing`], so that a run without a certificate has no trace of it.

mod lines;
mod output;
mod statements;

use std::ops::Range;
use std::rc::Rc;

use dashu_int::IBig;
use slp_core::UBig;

pub(crate) use self::lines::Lines;
pub(crate) use self::output::Output;
pub(crate) use self::statements::{
    Claim, Conclusion, Covering, Direction, Instances, Setting, Source, Step, Version,
};
use crate::decide::prover::Side;
use crate::support::normal::{Id, Node, Normal};
use crate::support::words::Position;

/// What a cache keeps beside a result, to cite it by.
pub(crate) trait Tag: Clone + PartialEq {
    const HEAP_BYTES: usize;
}

impl Tag for () {
    const HEAP_BYTES: usize = 0;
}

impl Tag for Rc<Claim> {
    const HEAP_BYTES: usize = size_of::<Claim>() + 32;
}

/// A [`Writer`], or `()` for none.
pub(crate) trait Writing {
    type Tag: Tag;
    const IS_ON: bool;

    fn write(&mut self, entry: impl FnOnce(&mut Writer));

    /// The tag of the last claim, which is stored at this offset of a context.
    fn tag(&self, offset: impl FnOnce() -> UBig) -> Self::Tag;

    /// Makes a stored claim the last step: its progression from this offset on, or else its own entry.
    fn recall(&mut self, tag: Self::Tag, offset: impl FnOnce() -> Option<UBig>);
}

#[rustfmt::skip]
impl Writing for () {
    type Tag = ();
    const IS_ON: bool = false;

    #[inline(always)] fn write(&mut self, _: impl FnOnce(&mut Writer)) {}
    #[inline(always)] fn tag(&self, _: impl FnOnce() -> UBig) {}
    #[inline(always)] fn recall(&mut self, (): (), _: impl FnOnce() -> Option<UBig>) {}
}

impl Writing for Writer {
    type Tag = Rc<Claim>;
    const IS_ON: bool = true;

    fn write(&mut self, entry: impl FnOnce(&mut Writer)) {
        entry(self);
    }

    fn tag(&self, offset: impl FnOnce() -> UBig) -> Rc<Claim> {
        let claim = self.last_claim();
        claim.offset.get_or_init(offset);
        claim
    }

    fn recall(&mut self, claim: Rc<Claim>, offset: impl FnOnce() -> Option<UBig>) {
        self.is_recalled = true;
        self.last.source = match offset().zip(claim.offset.get()) {
            Some((offset, stored)) => {
                let instance = (IBig::from(offset) - stored) / &claim.stride;
                Source::Progression(claim, instance)
            }
            None => Source::Instance(claim, IBig::ZERO),
        };
    }
}

/// A stretch of the text as a rule of the certificate, the step that reads it, and where that ends.
pub(crate) struct Part {
    pub(crate) rule: Id,
    pub(crate) step: Step,
    pub(crate) end: Position,
}

impl Part {
    /// The claim of a part that an engine has made.
    pub(crate) fn claim(&self) -> Rc<Claim> {
        self.step.claim().expect("an engine's part cites a claim")
    }
}

/// The steps of the text rules under way, each of which becomes a claim when it is closed.
pub(crate) struct Writer {
    pub(crate) lines: Lines,
    pub(crate) setting: Setting,
    /// The certificate's rule for each node of the text that has one.
    rules: Vec<Option<Id>>,
    steps: Vec<Step>,
    /// Where the steps of each open rule begin.
    starts: Vec<usize>,
    /// The step for the node that was last applied, which is in no rule yet.
    pub(crate) last: Step,
    /// Whether the last claim to be cited came from a cache.
    is_recalled: bool,
}

impl Writer {
    /// A writer for scans in the first word of `pattern`.
    pub(crate) fn new(lines: &Lines, pattern: &Normal, side: Side) -> Self {
        let root = pattern.roots[0].expect("an empty pattern needs no claims");
        let setting = Setting { word: lines.rule(pattern, &mut Vec::new(), root), side };
        Self {
            lines: lines.clone(),
            setting,
            rules: Vec::new(),
            steps: Vec::new(),
            starts: Vec::new(),
            last: Step::default(),
            is_recalled: false,
        }
    }

    pub(crate) fn rule(&mut self, text: &Normal, node: Id) -> Id {
        self.lines.rule(text, &mut self.rules, node)
    }

    pub(crate) fn last_claim(&self) -> Rc<Claim> {
        self.last.claim().expect("a rule was just closed or recalled")
    }

    /// The last step, which read `rule` from `entry`, as a part that cites a claim.
    pub(crate) fn part(&mut self, mut rule: Id, entry: &UBig, end: Position) -> Part {
        // A claim that was recalled is about another place, and a letter has none.
        if self.last.claim().is_none() || self.is_recalled {
            self.open();
            self.push();
            rule = self.lines.concat(&[rule]);
            self.close_as(rule, entry, None);
        }
        self.keep_one_instance();
        Part { rule, step: std::mem::take(&mut self.last), end }
    }

    /// Gives up so many letters in the open rule.
    pub(crate) fn give(&mut self, letters: UBig) {
        self.last.given = letters;
        self.last.source = Source::Nothing;
        self.push();
    }

    /// A letter of the text is, or is not, the wanted one.
    pub(crate) fn letter(&mut self, matches: bool) {
        self.last.source = match (self.setting.side, matches) {
            (Side::Lower, true) => Source::Equal,
            (Side::Upper, false) => Source::Lacks,
            _ => Source::Skip,
        };
    }

    /// The last step stands for other entries only as far as the pattern repeats itself.
    pub(crate) fn keep_one_instance(&mut self) {
        if let Source::Progression(claim, instance) = &self.last.source {
            self.last.source = Source::Instance(Rc::clone(claim), instance.clone());
        }
    }

    /// Forgets the open rules.
    pub(crate) fn clear(&mut self) {
        self.steps.clear();
        self.starts.clear();
        self.last = Step::default();
    }

    pub(crate) fn open(&mut self) {
        self.starts.push(self.steps.len());
    }

    /// Adds the last step to the open rule.
    pub(crate) fn push(&mut self) {
        self.steps.push(std::mem::take(&mut self.last));
    }

    /// Adds the last step for a `half` of the open rule, which in a power is many copies of the base.
    pub(crate) fn push_half(&mut self, text: &Normal, whole: Id, half: Id) {
        if matches!(text.node(whole), Node::Power(..)) && self.last.claim().is_none() {
            self.last.times.clone_from(text.unfold(half).1);
        }
        self.push();
    }

    /// Adds the last step for so many `copies` of the open power's base. If they are stuck, each enters where
    /// the first did.
    pub(crate) fn push_phase(&mut self, entry: UBig, copies: UBig, is_stuck: bool) {
        if is_stuck {
            self.keep_one_instance();
        }
        self.last.entry = entry;
        self.last.times = copies;
        self.push();
    }

    /// Claims the phases that cover `lap`, which are so many `copies` of `base`, and repeats them.
    pub(crate) fn push_laps(
        &mut self,
        text: &Normal,
        base: Id,
        lap: Range<UBig>,
        copies: UBig,
        count: UBig,
    ) {
        let base = self.rule(text, base);
        let phases = &self.steps[self.starts[self.starts.len() - 1]..];
        let phases = &phases[phases.partition_point(|phase| phase.entry < lap.start)..];
        self.last.source = if copies.is_one() {
            phases[0].source.clone()
        } else {
            let rule = self.lines.power(base, copies);
            Source::Instance(
                self.lines.join(self.setting, rule, &lap.start, None, phases),
                IBig::ZERO,
            )
        };
        self.keep_one_instance();
        self.push_phase(lap.end, count, false);
    }

    /// Gives the last phase the copies that the engine did not count, since they match nothing. If
    /// the power is shifted, each further instance moves a copy from the first phase to the last.
    pub(crate) fn end_phases(&mut self, uncounted: UBig, is_shifted: bool) {
        let phases = &mut self.steps[self.starts[self.starts.len() - 1]..];
        let last = phases.len() - 1;
        phases[last].times += uncounted;
        if is_shifted {
            phases[0].change = -1;
            phases[last].change = 1;
        }
    }

    /// Claims the open rule, which is `node`, and makes that claim the last step.
    pub(crate) fn close(
        &mut self,
        text: &Normal,
        node: Id,
        entry: &UBig,
        instances: Option<Instances>,
    ) {
        let rule = self.rule(text, node);
        self.close_as(rule, entry, instances);
    }

    /// Claims the open rule, which is this rule of the certificate.
    pub(crate) fn close_as(&mut self, rule: Id, entry: &UBig, instances: Option<Instances>) {
        let start = self.starts.pop().expect("a rule is open");
        let source = if instances.is_some() { Source::Progression } else { Source::Instance };
        let claim = self.lines.join(self.setting, rule, entry, instances, &self.steps[start..]);
        self.steps.truncate(start);
        self.is_recalled = false;
        self.last.source = source(claim, IBig::ZERO);
    }
}
