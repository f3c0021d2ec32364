//! Why a formula is true or false: the winner's choices, found by the checker's verdicts.
//!
//! A [`SubsetSum`] formula is a game. Two players choose the variables in order, each 0 or 1. The
//! player of the existential variables wins if the chosen weights add up to the target, and the formula
//! is true if that player can always win.
//!
//! ```
//! use slp_tools::Control;
//! use slp_tools::reduction::{Quantifier, SubsetSum};
//! use slp_tools::strategy::Game;
//!
//! // For all x1 there is x2 with x1 + x2 = 1.
//! let formula = SubsetSum::new([(Quantifier::Forall, 1), (Quantifier::Exists, 1)], 1);
//! let control = Control::default();
//! let mut game = Game::new(&formula);
//! let mut strategy = game.strategy(2, control)?;
//!
//! assert!(strategy.is_true());
//! assert_eq!(strategy.next_play(control)?.unwrap().choices, [false, true]);
//! assert_eq!(strategy.next_play(control)?.unwrap().choices, [true, false]);
//! assert_eq!(strategy.next_play(control)?, None);
//! # Ok::<(), slp_tools::Error>(())
//! ```

use std::collections::HashMap;

use crate::reduction::{IBig, Quantifier, SubsetSum, reduce_with};
use crate::subsequence::{Goal, Options, check};
use crate::{Control, Error, GrammarError, Stage};

/// The most verdicts that a game remembers. Beyond that it forgets them all, which costs only time.
const MOST_REMEMBERED: usize = 1 << 18;

/// The values of the first variables, and the sum of the weights that they choose.
///
/// Both are those of the formula as it was given, also where a weight is negative.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Play {
    /// The value of each variable so far, outermost first.
    pub choices: Vec<bool>,
    /// The sum of the weights of the variables that are 1.
    pub sum: IBig,
}

/// A formula, and the verdicts on its sub-formulas that have been found so far.
pub struct Game<'a> {
    formula: &'a SubsetSum,
    /// A sub-formula depends only on how many variables are chosen, and on their sum.
    verdicts: HashMap<(usize, IBig), bool>,
}

impl<'a> Game<'a> {
    /// The game of `formula`.
    pub fn new(formula: &'a SubsetSum) -> Self {
        Self { formula, verdicts: HashMap::new() }
    }

    /// The winner's strategy for the first `depth` variables, or for all if there are no more.
    ///
    /// This decides the formula. Each choice of the winner then takes one verdict on what is left of it.
    pub fn strategy(&mut self, depth: usize, control: Control) -> Result<Strategy<'_, 'a>, Error> {
        let is_true = self.is_true(control)?;
        let depth = depth.min(self.variable_count());
        Ok(Strategy { game: self, is_true, depth, unfinished: vec![Play::default()] })
    }

    /// Decides the formula by its first variable's two values, since a strategy needs those verdicts anyway.
    fn is_true(&mut self, control: Control) -> Result<bool, Error> {
        let start = Play::default();
        let Some(quantifier) = self.quantifier_after(&start) else {
            return self.is_true_after(&start, control);
        };
        let first = self.is_true_after(&self.extend(&start, false), control)?;
        let is_settled = first == (quantifier == Quantifier::Exists);
        if is_settled { Ok(first) } else { self.is_true_after(&self.extend(&start, true), control) }
    }

    /// Whether what `play` leaves of the formula is true, as the checker decides on its reduction.
    pub(crate) fn is_true_after(&mut self, play: &Play, control: Control) -> Result<bool, Error> {
        let chosen = play.choices.len();
        let key = (chosen, play.sum.clone());
        if let Some(&verdict) = self.verdicts.get(&key) {
            return Ok(verdict);
        }
        // A small check may end without ever asking whether to stop.
        control.report(Stage::Evaluating, self.verdicts.len() as u64, None)?;

        let formula = self.formula;
        let open = chosen + 1..=self.variable_count();
        let variables = open.map(|i| (formula.quantifier(i), formula.given_weight(i)));
        let rest = SubsetSum::new(variables, formula.given_target() - &play.sum);
        let instance = reduce_with(&rest, control)?;
        let options = Options::default().goal(Goal::Answer).control(control);
        let outcome = check(&instance.pattern, &instance.text, options)?;
        let verdict = outcome.embeds.ok_or(GrammarError::Stopped)?;

        if self.verdicts.len() == MOST_REMEMBERED {
            self.verdicts.clear();
        }
        self.verdicts.insert(key, verdict);
        Ok(verdict)
    }

    /// `play`, and then `value` for the next variable.
    pub(crate) fn extend(&self, play: &Play, value: bool) -> Play {
        let mut longer = play.clone();
        longer.choices.push(value);
        if value {
            longer.sum += self.formula.given_weight(longer.choices.len());
        }
        longer
    }

    /// The quantifier of the next variable; none if all are chosen.
    pub(crate) fn quantifier_after(&self, play: &Play) -> Option<Quantifier> {
        self.formula.variables().get(play.choices.len()).map(|&(quantifier, _)| quantifier)
    }

    fn variable_count(&self) -> usize {
        self.formula.variables().len()
    }
}

/// The winner's choice at each of its variables, for each choice of the other player.
///
/// It has one line of play for each way to choose the loser's variables, and finds them one by one, in
/// ascending order. Where both values win, the winner takes 0.
pub struct Strategy<'g, 'a> {
    game: &'g mut Game<'a>,
    is_true: bool,
    depth: usize,
    /// The beginnings of the lines that are still to come, with the next one last.
    unfinished: Vec<Play>,
}

impl Strategy<'_, '_> {
    /// Whether the formula is true, and so the winner is the player of the existential variables.
    pub fn is_true(&self) -> bool {
        self.is_true
    }

    /// The next line of play; none after the last. A stopped call can be made again.
    pub fn next_play(&mut self, control: Control) -> Result<Option<Play>, Error> {
        let winner = if self.is_true { Quantifier::Exists } else { Quantifier::Forall };
        while let Some(play) = self.unfinished.last() {
            if play.choices.len() == self.depth {
                return Ok(self.unfinished.pop());
            }
            let zero = self.game.extend(play, false);
            let one = self.game.extend(play, true);
            let continuations = if self.game.quantifier_after(play) != Some(winner) {
                vec![one, zero]
            } else if self.game.is_true_after(&zero, control)? == self.is_true {
                vec![zero]
            } else {
                // One of the two values wins, so this one needs no verdict.
                vec![one]
            };
            self.unfinished.pop();
            self.unfinished.extend(continuations);
        }
        Ok(None)
    }
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use slp_testkit::for_seeds;

    use super::*;
    use crate::reduction::Quantifier::{Exists, Forall};

    fn is_true(variables: &[(Quantifier, i64)], target: i64) -> bool {
        let Some((&(quantifier, weight), rest)) = variables.split_first() else {
            return target == 0;
        };
        quantifier.combine(is_true(rest, target), is_true(rest, target - weight))
    }

    #[test]
    fn every_choice_of_the_loser_has_one_line_and_the_winner_wins_it() {
        let mut true_ones = 0;
        for_seeds(150, |rng| {
            let variables: Vec<_> = (0..rng.usize(..7))
                .map(|_| (if rng.u8(..4) == 0 { Forall } else { Exists }, rng.i64(-3..5)))
                .collect();
            let target = rng.i64(-4..6);
            let depth = rng.usize(..10).min(variables.len());
            let truth = is_true(&variables, target);
            true_ones += usize::from(truth);

            let formula = SubsetSum::new(variables.clone(), target);
            let mut game = Game::new(&formula);
            let mut strategy = game.strategy(depth, Control::default()).unwrap();
            assert_eq!(strategy.is_true(), truth);
            let plays = std::iter::from_fn(|| strategy.next_play(Control::default()).unwrap());
            let plays: Vec<_> = plays.collect();

            let loser = if truth { Forall } else { Exists };
            let losers_variables = variables[..depth].iter().filter(|(q, _)| *q == loser).count();
            assert_eq!(plays.len(), 1 << losers_variables);
            for Play { choices, sum } in &plays {
                let chosen = variables.iter().zip(choices).filter(|(_, value)| **value);
                let expected: i64 = chosen.map(|((_, weight), _)| weight).sum();
                assert_eq!((choices.len(), sum), (depth, &expected.into()));
                assert_eq!(is_true(&variables[depth..], target - expected), truth);
            }
            // The winner cannot see ahead, so two lines part only at a variable of the loser.
            for pair in plays.windows(2) {
                let parting = (0..depth).find(|&i| pair[0].choices[i] != pair[1].choices[i]);
                assert_eq!(variables[parting.unwrap()].0, loser);
                assert!(pair[0].choices < pair[1].choices);
            }
        });
        assert!((20..130).contains(&true_ones), "{true_ones} true formulas are no fair test");
    }

    #[test]
    fn a_stopped_strategy_goes_on_where_it_was() {
        let formula = SubsetSum::new([3, 5, 9].map(|weight| (Exists, weight)), 14);
        let mut game = Game::new(&formula);
        let mut strategy = game.strategy(3, Control::default()).unwrap();
        let stopped = strategy.next_play(Control::default().timeout(Duration::ZERO));
        assert!(stopped.unwrap_err().is_stopped());
        let play = strategy.next_play(Control::default()).unwrap().unwrap();
        assert_eq!(play.choices, [false, true, true]);
    }
}
