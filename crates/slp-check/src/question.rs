//! The question that a certificate answers, and the numbers that its letters have there.

use crate::error::{Cause, Error, Result, require};
use crate::words::{Rule, parts, reached, require_defined};

/// Whether a pattern is a subsequence of some record. A text without records is one record.
#[derive(Clone, Debug)]
pub struct Question {
    /// The rules of all the words. Each names earlier ones by their places in this list.
    pub rules: Vec<Rule>,
    /// The rule that spells the pattern.
    pub pattern: u32,
    /// The rule that spells each record.
    pub records: Vec<u32>,
}

/// The pattern or the text as its file has it, with its own numbers for rules and letters.
#[derive(Clone, Debug)]
pub struct Grammar<'a> {
    /// Each rule names earlier ones by their places in this list.
    pub rules: Vec<Rule>,
    /// The rule that spells each word: the pattern, or each record.
    pub words: Vec<u32>,
    /// The name of each letter by its number, if the letters have names.
    pub names: Option<Vec<&'a str>>,
}

impl Question {
    /// Puts two grammars together. Named letters get the numbers that a certificate has for them:
    /// their places among the sorted names that occur in either word.
    ///
    /// ```
    /// use slp_check::{Grammar, Question, Rule};
    ///
    /// let letter = |name| {
    ///     Grammar { rules: vec![Rule::Letter(0)], words: vec![0], names: Some(vec![name]) }
    /// };
    /// let question = Question::new(letter("pay"), letter("open"))?;
    /// assert_eq!(question.rules, [Rule::Letter(1), Rule::Letter(0)]);
    /// # Ok::<(), slp_check::Error>(())
    /// ```
    pub fn new(pattern: Grammar, text: Grammar) -> std::result::Result<Self, Error> {
        Self::of([pattern, text]).map_err(|cause| Error { line: 0, cause })
    }

    fn of(mut grammars: [Grammar; 2]) -> Result<Self> {
        let mut names = Vec::new();
        let mut has_unnamed_letters = false;
        for grammar in &grammars {
            for letter in grammar.letters()? {
                match &grammar.names {
                    Some(own) => names.push(*own.get(letter as usize).ok_or(NO_NAME)?),
                    None => has_unnamed_letters = true,
                }
            }
        }
        if has_unnamed_letters && !names.is_empty() {
            return Err(NO_NAME);
        }
        names.sort_unstable();
        names.dedup();
        grammars.iter_mut().for_each(|grammar| grammar.number_letters(&names));

        let [pattern, text] = grammars;
        require(pattern.words.len() == 1, "the pattern is one word")?;
        let mut rules = pattern.rules;
        let count = rules.len() + text.rules.len();
        require(count < u32::MAX as usize, "there are fewer than 2^32 rules")?;
        let shift = rules.len() as u32;
        rules.extend(text.rules.into_iter().map(|mut rule| {
            match &mut rule {
                Rule::Letter(_) => {}
                Rule::Concat(items) => items.iter_mut().for_each(|item| *item += shift),
                Rule::Power(base, _) => *base += shift,
            }
            rule
        }));
        let records = text.words.iter().map(|word| word + shift).collect();
        Ok(Self { rules, pattern: pattern.words[0], records })
    }
}

const NO_NAME: Cause = Cause::Fails("every letter has a name, or none has");

impl Grammar<'_> {
    /// The letters that occur in the words, some perhaps twice.
    fn letters(&self) -> Result<impl Iterator<Item = u32>> {
        for (number, rule) in self.rules.iter().enumerate() {
            require_defined(parts(rule), number)?;
        }
        require_defined(&self.words, self.rules.len())?;
        let is_used = reached(&self.rules, self.words.iter().copied());
        Ok(self.rules.iter().zip(is_used).filter_map(|(rule, is_used)| match rule {
            Rule::Letter(letter) if is_used => Some(*letter),
            _ => None,
        }))
    }

    /// Gives each named letter its place in `sorted`. It does not matter what an unused letter gets.
    fn number_letters(&mut self, sorted: &[&str]) {
        let Some(names) = &self.names else { return };
        for rule in &mut self.rules {
            if let Rule::Letter(letter) = rule
                && let Some(name) = names.get(*letter as usize)
            {
                *letter = sorted.partition_point(|other| other < name) as u32;
            }
        }
    }
}
