//! The rules of the text, with the tables that they have so far.

use std::sync::Arc;

use slp_core::{Control, Stage, UBig};

use super::leaves::Leaves;
use super::table::{Found, Table};
use crate::Error;
use crate::decide::tuning::moves::{HEAVIEST_LEAF, KEPT_STRETCHES, MOST_CLASSES, MOST_UNROLLED};
use crate::support::normal::{Id, Node, Normal};

#[derive(Default)]
struct Rule {
    /// A *leaf* has none, and is left to the jump engine.
    items: Vec<Id>,
    /// How many letters and powers it comes to when its concatenations are unfolded.
    weight: u64,
    /// The rules with items that use it, once for each use.
    users: Vec<Id>,
    /// It has one table for each class of offsets.
    tables: Vec<Arc<Table>>,
    /// How often it has been given a table, or could not be.
    attempts: usize,
}

/// What the tables say of a rule at an offset.
pub(super) enum Answer<'a> {
    /// Its move, and the table that has it. A leaf may have had to ask the jump engine instead.
    Move(Option<&'a Arc<Table>>, Found),
    /// Its items must be applied.
    Open,
}

pub(super) struct Rules {
    leaves: Leaves,
    rules: Vec<Rule>,
    /// The rules that have items, each after those.
    pub(super) order: Vec<Id>,
    /// The lightest rule that was opened for want of a table, and at which offset.
    pub(super) wanted: Option<(Id, u128)>,
    /// The rules with large tables.
    large: Vec<Id>,
    table_bytes: usize,
    /// The work of all but the jump engine.
    pub(super) own_work: u64,
}

impl Rules {
    /// The rules of `text` in the power of `base`, and the text's rest from `start` on.
    pub(super) fn new(
        pattern: Normal,
        base: Id,
        text: Normal,
        start: &UBig,
        control: Control,
    ) -> Result<(Self, Vec<Id>), Error> {
        control
            .job(Stage::Building)
            .allocate(text.nodes.len() * 2 * size_of::<Rule>() + text.items.len() * 16)?;
        let (leaves, rest) = Leaves::new(pattern, base, text, start, control)?;
        let text = leaves.jump.text();
        let mut rules: Vec<Rule> =
            std::iter::repeat_with(Rule::default).take(text.nodes.len()).collect();
        let mut order = Vec::new();
        // Regrouping has put some nodes after their users, so they are visited depth first.
        let mut waiting: Vec<_> = rest.iter().map(|&node| (node, false)).collect();
        while let Some((node, has_weights)) = waiting.pop() {
            if rules[node as usize].weight > 0 {
                continue;
            }
            let items = unrolled(text, node);
            if !has_weights {
                waiting.push((node, true));
                waiting.extend(items.into_iter().map(|item| (item, false)));
                continue;
            }
            let weight =
                items.iter().map(|&item| rules[item as usize].weight).fold(1, u64::saturating_add);
            rules[node as usize].weight = weight;
            if weight > HEAVIEST_LEAF {
                items.iter().for_each(|&item| rules[item as usize].users.push(node));
                rules[node as usize].items = items;
                order.push(node);
            }
        }
        let rules = Self {
            leaves,
            rules,
            order,
            wanted: None,
            large: Vec::new(),
            table_bytes: 0,
            own_work: 0,
        };
        Ok((rules, rest))
    }

    pub(super) fn count(&self) -> usize {
        self.rules.len()
    }

    pub(super) fn period(&self) -> u128 {
        self.leaves.period
    }

    #[inline]
    pub(super) fn length(&self, rule: Id) -> &UBig {
        self.leaves.jump.text().length(rule)
    }

    #[inline]
    pub(super) fn items(&self, rule: Id) -> &[Id] {
        &self.rules[rule as usize].items
    }

    #[inline]
    pub(super) fn tables(&self, rule: Id) -> &[Arc<Table>] {
        &self.rules[rule as usize].tables
    }

    pub(super) fn work(&self) -> u64 {
        self.own_work + self.leaves.jump.work()
    }

    pub(super) fn bytes(&self) -> usize {
        self.table_bytes
    }

    #[inline]
    fn class_of(&self, rule: Id, offset: u128) -> Option<usize> {
        self.tables(rule).iter().position(|table| table.class.holds(offset))
    }

    /// Whether `rule` is a leaf that may get a table for one more class.
    pub(super) fn can_fill(&self, rule: Id) -> bool {
        self.items(rule).is_empty() && self.rules[rule as usize].attempts < MOST_CLASSES
    }

    /// Whether `rule` has no table for the class of `offset`, and may still get one.
    #[inline]
    pub(super) fn lacks_table(&self, rule: Id, offset: u128) -> bool {
        self.class_of(rule, offset).is_none() && self.rules[rule as usize].attempts < MOST_CLASSES
    }

    /// Gives a leaf the table for the class of `offset`, unless it has one, or cannot get one.
    pub(super) fn fill(&mut self, leaf: Id, offset: u128) {
        if self.can_fill(leaf) && self.class_of(leaf, offset).is_none() {
            match self.leaves.table(leaf, offset) {
                Some(table) => self.add(leaf, table),
                None => self.note_attempt(leaf),
            }
        }
    }

    /// There is no answer for a leaf on which the jump engine takes too long.
    #[inline]
    pub(super) fn answer(&mut self, rule: Id, offset: u128) -> Option<Answer<'_>> {
        self.fill(rule, offset);
        let own = &self.rules[rule as usize];
        let table = own.tables.iter().find(|table| table.class.holds(offset));
        if let Some(found) = table.and_then(|table| table.find(offset)) {
            return Some(Answer::Move(table, found));
        }
        if !own.items.is_empty() {
            return Some(Answer::Open);
        }
        Some(Answer::Move(None, self.leaves.piece(rule, offset)?.0))
    }

    /// Notes that the items of `rule` were applied, so that it may get a table.
    #[inline]
    pub(super) fn note_opened(&mut self, rule: Id, offset: u128) {
        let weight = |rule: Id| self.rules[rule as usize].weight;
        let is_lighter = self.wanted.is_none_or(|(wanted, _)| weight(rule) < weight(wanted));
        if is_lighter && self.lacks_table(rule, offset) {
            self.wanted = Some((rule, offset));
        }
    }

    pub(super) fn add(&mut self, rule: Id, table: Table) {
        self.table_bytes += table.bytes();
        if table.len() > KEPT_STRETCHES && !self.large.contains(&rule) {
            self.large.push(rule);
        }
        self.rules[rule as usize].tables.push(Arc::new(table));
        self.note_attempt(rule);
    }

    /// Notes an attempt to give `rule` a table, whether or not that has worked.
    pub(super) fn note_attempt(&mut self, rule: Id) {
        self.rules[rule as usize].attempts += 1;
        self.wanted.take_if(|(wanted, _)| *wanted == rule);
    }

    /// Drops the large tables of rules that are not `waiting`, and whose users all have tables.
    /// Returns whether there were any.
    pub(super) fn drop_used(&mut self, waiting: &[Id]) -> bool {
        let has_tables = |user: &Id| !self.tables(*user).is_empty();
        let is_used = |rule: &Id| {
            !waiting.contains(rule) && self.rules[*rule as usize].users.iter().all(has_tables)
        };
        let used: Vec<Id> = self.large.iter().copied().filter(is_used).collect();
        self.large.retain(|rule| !used.contains(rule));
        for &rule in &used {
            let tables = std::mem::take(&mut self.rules[rule as usize].tables);
            self.table_bytes -= tables.iter().map(|table| table.bytes()).sum::<usize>();
        }
        !used.is_empty()
    }
}

/// The items of a concatenation, or the copies in a power that has few.
fn unrolled(text: &Normal, node: Id) -> Vec<Id> {
    match text.node(node) {
        Node::Letter(_) => Vec::new(),
        Node::Concat(range) => text.items[range.clone()].to_vec(),
        Node::Power(base, copies) => {
            let few = usize::try_from(copies).ok().filter(|&copies| copies <= MOST_UNROLLED);
            vec![*base; few.unwrap_or(0)]
        }
    }
}
