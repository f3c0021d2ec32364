//! One pass over some nodes of the text, on an explicit stack.

mod diagonal;

use hashbrown::HashMap;
use slp_core::{Control, UBig};

use self::diagonal::Diagonal;
use super::memo::{Entry, Key, Memo};
use crate::Error;
use crate::certificate::writer::{Writer, Writing};
use crate::decide::prover::{Side, Spent};
use crate::decide::tuning::passes::{STEPS_PER_HIT, WORK_PER_LOOKUP, WORK_PER_STEP};

use crate::support::finger::{Context, Finger};
use crate::support::normal::pairs::Pairs;
use crate::support::normal::{Arity, Id, Node, Normal};
use crate::support::number::Number;
use crate::support::words::Words;

/// A text pair under way.
struct Frame<N> {
    node: Id,
    entry: N,
    losses_before: u64,
    is_in_right: bool,
    diagonal: Option<Diagonal<N>>,
}

/// A lower pass is never ahead of the greedy scan, and an upper pass is never behind it.
pub(crate) struct Pass<N, L: Writing = ()> {
    pub(crate) writer: L,
    finger: Finger<N>,
    /// The nodes of the pattern come first, so that a rule of both words is one node.
    pub(crate) text: Pairs,
    pattern_nodes: Id,
    /// The length of each node, and at most one more than the pattern's.
    lengths: Vec<N>,
    memo: Memo<N, L::Tag>,
    /// The pattern's letters that each node holds, a bit for each. Past 64 letters, they share bits.
    letters_of_text: Vec<u64>,
    /// The bit of each letter.
    letter_bits: HashMap<u32, u64>,
    all_letters: u64,
    /// For each text node, the bit lengths of its advances so far, the last used first.
    scales: Vec<Vec<u32>>,

    side: Side,
    precision: u32,
    frames: Vec<Frame<N>>,
    /// The nodes still to begin, the last first.
    legs: Vec<Id>,
    next: Option<Id>,
    pub(crate) at: N,
    /// The pass ends here, if the legs do not end first.
    target: N,
    /// Whether a lower pass has matched a whole rule, and not stumbled since.
    is_following: bool,

    /// How often a bound was taken for the scan's own value.
    losses: u64,
    pub(super) diagonals: u64,
    steps: u64,
    lookups: u64,
    /// What a lookup costs with numbers of this width.
    lookup_work: u64,
}

impl<N: Number, L: Writing> Pass<N, L> {
    /// `writer` is made from the pattern's normal form.
    pub(crate) fn new(
        words: Words,
        writer: impl FnOnce(&Normal) -> L,
        control: Control,
    ) -> Result<Self, Error> {
        let mut normal = Normal::of(words.pattern, Arity::Two, control)?;
        let finger = Finger::<N>::new(&normal);
        let writer = writer(&normal);
        let pattern_nodes = normal.nodes.len();
        normal.roots = normal.add_words(words.text, Arity::Two, Normal::letter, control)?;
        let text = Pairs::of(normal, control)?;

        let alphabet = words.pattern.alphabet().map_err(Error::Pattern)?.into_iter();
        let letter_bits: HashMap<u32, u64> =
            alphabet.zip(0..).map(|(letter, index)| (letter, 1 << (index % 64))).collect();
        let mut letters_of_text: Vec<u64> = Vec::with_capacity(text.normal.nodes.len());
        for node in &text.normal.nodes {
            letters_of_text.push(match node {
                Node::Letter(letter) => letter_bits.get(letter).copied().unwrap_or(0),
                _ => text
                    .normal
                    .children(node)
                    .fold(0, |all, part| all | letters_of_text[part as usize]),
            });
        }
        let longest = words.pattern.length() + 1u8;
        let position_bits = finger.pattern.length.bit_length();
        Ok(Self {
            writer,
            finger,
            pattern_nodes: pattern_nodes as Id,
            lengths: text
                .normal
                .lengths
                .iter()
                .map(|length| N::from_big(length.min(&longest)))
                .collect(),
            memo: Memo::new(position_bits),
            all_letters: letter_bits.values().fold(0, |all, bit| all | bit),
            scales: vec![Vec::new(); letters_of_text.len()],
            letters_of_text,
            letter_bits,
            text,
            side: Side::Lower,
            precision: 0,
            frames: Vec::new(),
            legs: Vec::new(),
            next: None,
            at: N::ZERO,
            target: N::ZERO,
            is_following: false,
            losses: 0,
            diagonals: 0,
            steps: 0,
            lookups: 0,
            lookup_work: WORK_PER_LOOKUP + (size_of::<N>() + N::heap_bytes(position_bits)) as u64,
        })
    }

    /// Begins a side and a precision, with 2^precision cells in a window.
    pub(crate) fn begin(&mut self, side: Side, precision: u32) {
        self.side = side;
        self.precision = precision;
        self.memo.begin(side, precision);
        // Small scales still have their exact entries.
        self.scales.iter_mut().for_each(|scales| scales.retain(|&scale| scale <= precision));
        self.steps += 1 + self.scales.len() as u64 / 4;
    }

    /// Gets ready to apply `legs`, which come last first, from `at` and up to `target`.
    pub(crate) fn enter(&mut self, legs: impl IntoIterator<Item = Id>, at: &UBig, target: &UBig) {
        self.frames.clear();
        self.legs.splice(.., legs);
        self.at = N::from_big(at);
        self.target = N::from_big(target);
        self.next = None;
        self.losses = 0;
        self.is_following = false;
        self.writer.write(|writer| {
            writer.clear();
            writer.open();
        });
    }

    pub(crate) fn work(&self) -> u64 {
        self.steps * WORK_PER_STEP + self.lookups * self.lookup_work
    }

    pub(crate) fn spent(&self) -> Spent {
        Spent { cache: self.memo.usage, ..Spent::new(self.work(), self.steps) }
    }

    pub(crate) fn limit_memory(&mut self, bytes: usize) {
        self.memo.limit(bytes);
    }

    /// Whether hardly any rule has been passed at once, as on large alphabets. It is then only a slow scan.
    pub(crate) fn skips_little(&self) -> bool {
        (self.memo.usage.hits + self.diagonals) * STEPS_PER_HIT < self.steps
    }

    /// Whether the pass so far is the scan itself.
    pub(crate) fn is_exact(&self) -> bool {
        self.losses == 0
    }

    /// Goes on until [`work`](Self::work) is `until`. Returns whether the pass has ended.
    pub(crate) fn run(&mut self, until: u64) -> bool {
        while self.at < self.target {
            let Some(node) = self.next.or_else(|| self.legs.pop()) else { break };
            self.next = self.step(node);
            if self.work() >= until {
                return false;
            }
        }
        true
    }

    /// Letters of the legs that the pass has not read.
    pub(crate) fn letters_left(&self) -> UBig {
        let waiting = self.frames.iter().filter(|frame| !frame.is_in_right);
        let waiting = waiting.filter_map(|frame| Some(self.text.halves(frame.node)?[1]));
        waiting
            .chain(self.next)
            .chain(self.legs.iter().copied())
            .map(|node| self.text.length(node))
            .sum()
    }

    /// Applies `node` if that is immediate, and otherwise enters it. Returns the node to apply next.
    #[inline]
    fn step(&mut self, node: Id) -> Option<Id> {
        self.steps += 1;
        let entry = self.at.clone();
        if let Some([left, _]) = self.text.halves(node) {
            let diagonal = self.diagonal(node);
            if !self.follow(diagonal.as_ref()) {
                let must_be_exact = self.is_following
                    || diagonal.as_ref().is_some_and(|diagonal| diagonal.is_close);
                if !self.recall(node, must_be_exact) && !self.lacks_wanted_letter(node) {
                    let losses_before = self.losses;
                    self.frames.push(Frame {
                        node,
                        entry,
                        losses_before,
                        is_in_right: false,
                        diagonal,
                    });
                    self.writer.write(Writer::open);
                    return Some(left);
                }
                self.keep_up_with(diagonal);
            }
        } else {
            self.read_letter(node);
        }
        self.finish(node, &entry);
        if self.at == self.finger.pattern.length {
            return None;
        }
        while let Some(frame) = self.frames.pop_if(|frame| frame.is_in_right) {
            self.remember(&frame);
            self.keep_up_with(frame.diagonal);
            self.finish(frame.node, &frame.entry);
        }
        let frame = self.frames.last_mut()?;
        frame.is_in_right = true;
        Some(self.text.halves(frame.node)?[1])
    }

    /// Notes that `node` has been applied from `entry`.
    #[inline]
    fn finish(&mut self, node: Id, entry: &N) {
        self.is_following = self.side == Side::Lower
            && (self.at == entry.plus(&self.lengths[node as usize])
                || self.is_following && self.at != *entry);
        self.writer.write(|writer| match self.frames.last() {
            Some(frame) => writer.push_half(&self.text.normal, frame.node, node),
            None => writer.push(),
        });
    }

    fn read_letter(&mut self, node: Id) {
        self.lookups += 1;
        let wanted = self.finger.letter(&self.at).0;
        let matches =
            matches!(*self.text.normal.node(node), Node::Letter(letter) if letter == wanted);
        self.writer.write(|writer| writer.letter(matches));
        if matches {
            self.at = self.at.plus(&N::ONE);
        }
    }

    #[inline]
    fn lacks_wanted_letter(&mut self, node: Id) -> bool {
        let letters = self.letters_of_text[node as usize];
        let lacks = letters != self.all_letters
            && letters & self.letter_bits[&self.finger.letter(&self.at).0] == 0;
        if lacks {
            self.writer.write(|writer| writer.letter(false));
        }
        lacks
    }

    /// The context of the `2^scale` letters from `at`.
    #[inline]
    fn context(&mut self, at: &N, scale: u32) -> Context<N> {
        self.lookups += 1;
        let mut context = Context::NONE;
        self.finger.locate(at, &N::from_bits(1, scale as usize), &mut context);
        context
    }

    #[inline]
    fn recall(&mut self, node: Id, must_be_exact: bool) -> bool {
        for index in 0..self.scales[node as usize].len() {
            let scale = self.scales[node as usize][index];
            let Context { key, offset, room, .. } = self.context(&self.at.clone(), scale);
            let Some(entry) = self.memo.find(Key { node, scale, context: key }, &offset) else {
                continue;
            };
            // The pattern's end is reached only by a letter, which tells where in the text that is.
            let end = entry.offset.plus(&entry.advance);
            if end > offset.plus(&room) || must_be_exact && entry.offset != offset {
                continue;
            }
            self.losses += u64::from(!entry.is_exact || entry.offset != offset);
            let length = &self.lengths[node as usize];
            if end > offset.plus(length) {
                self.at = self.at.plus(length);
            } else if end >= offset {
                self.at = self.at.plus(&end.minus(&offset));
                self.writer.recall(entry.tag.clone(), || None);
                self.writer.write(|writer| {
                    writer.last.given =
                        (&offset).max(&entry.offset).minus((&offset).min(&entry.offset)).to_big()
                });
            }
            self.memo.usage.hits += 1;
            self.is_following = false;
            self.scales[node as usize][..=index].rotate_right(1);
            return true;
        }
        false
    }

    /// The window of the advance's scale holds every letter matched, and the one that was not.
    #[inline]
    fn remember(&mut self, &Frame { node, ref entry, losses_before, .. }: &Frame<N>) {
        self.writer.write(|writer| writer.close(&self.text.normal, node, &entry.to_big(), None));
        let advance = self.at.minus(entry);
        let scale = advance.bit_length() as u32;
        let scales = &mut self.scales[node as usize];
        if !scales.contains(&scale) {
            scales.insert(0, scale);
        }
        let Context { key, offset, .. } = self.context(entry, scale);
        let is_exact = self.losses == losses_before;
        let tag = self.writer.tag(UBig::default);
        self.memo.store(Entry {
            key: Key { node, scale, context: key },
            offset,
            advance,
            is_exact,
            tag,
        });
    }
}

impl<N: Number> Pass<N, Writer> {
    /// Claims what the pass has shown of `legs`, from `entry`. Returns the rule that spells them, and
    /// leaves the claim as the writer's last step.
    pub(crate) fn claim(&mut self, legs: &[Id], entry: &UBig) -> Id {
        while let Some(frame) = self.frames.pop() {
            self.writer.close(&self.text.normal, frame.node, &frame.entry.to_big(), None);
            self.writer.push();
        }
        let legs: Vec<Id> =
            legs.iter().rev().map(|&leg| self.writer.rule(&self.text.normal, leg)).collect();
        let rule = self.writer.lines.concat(&legs);
        self.writer.close_as(rule, entry, None);
        rule
    }
}
