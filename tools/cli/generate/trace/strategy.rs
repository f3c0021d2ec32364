//! `slp-gen trace --strategy`.

use std::io::{self, Write};

use serde::Serialize;
use slp_reduce::Quantifier;

use super::super::formula::letters;
use super::{Unfolding, digits, signed};
use crate::cli::common::print::{self, count};
use crate::cli::common::status::{Failure, Result};
use crate::strategy::{Game, Play, Strategy};

/// Each variable of the loser doubles the lines of play, of which this many make 65,536.
const MOST_DOUBLINGS: usize = 16;

/// A field is null if the run was stopped before it was known.
#[derive(Serialize)]
struct Answer {
    result: Option<bool>,
    strategy: Option<Vec<Row>>,
}

#[derive(Serialize)]
struct Row {
    choices: String,
    sum: String,
}

pub(super) fn print(unfolding: &Unfolding, game: &mut Game, as_json: bool) -> Result<()> {
    let decided = unfolding.watch.run(|control| game.strategy(unfolding.depth, control));
    let strategy = match decided.map_err(|error| unfolding.blame(error)) {
        Err(Failure::Stopped) if as_json => {
            unfolding.print_json(Answer { result: None, strategy: None })?;
            return Err(Failure::Stopped);
        }
        strategy => strategy?,
    };
    let is_true = strategy.is_true();
    check_size(unfolding, is_true)?;

    let mut ending = Ok(());
    let plays = plays(unfolding, strategy);
    let plays = plays.map_while(|play| play.map_err(|failure| ending = Err(failure)).ok());
    if as_json {
        let row = |play: Play| Row { choices: digits(&play.choices), sum: play.sum.to_string() };
        let rows = plays.map(row).collect();
        let strategy = ending.is_ok().then_some(rows);
        unfolding.print_json(Answer { result: Some(is_true), strategy })?;
    } else {
        print::results(|out| write_table(unfolding, is_true, plays, out))?;
    }
    ending
}

fn plays(unfolding: &Unfolding, mut strategy: Strategy) -> impl Iterator<Item = Result<Play>> {
    std::iter::from_fn(move || {
        let play = unfolding.watch.run(|control| strategy.next_play(control));
        play.map_err(|error| unfolding.blame(error)).transpose()
    })
}

fn quantifiers(unfolding: &Unfolding) -> impl Iterator<Item = Quantifier> {
    unfolding.formula.variables()[..unfolding.depth].iter().map(|&(quantifier, _)| quantifier)
}

/// Refuses a strategy with too many lines, and names the greatest depth at which it has few enough.
fn check_size(unfolding: &Unfolding, is_true: bool) -> Result<()> {
    let loser = if is_true { Quantifier::Forall } else { Quantifier::Exists };
    let losers_turns = quantifiers(unfolding).enumerate().filter(|&(_, player)| player == loser);
    let doublings: Vec<_> = losers_turns.map(|(earlier_variables, _)| earlier_variables).collect();
    let Some(deepest) = doublings.get(MOST_DOUBLINGS) else { return Ok(()) };
    let cause = format!(
        "the formula is {is_true}, but its strategy has 2^{} lines of play, which passes the limit of {}",
        doublings.len(),
        count(1u32 << MOST_DOUBLINGS)
    );
    let refusal = Failure::about(unfolding.origin, cause);
    Err(refusal.help(format_args!("to see its beginning, add `--depth {deepest}`, or less")))
}

fn write_table(
    unfolding: &Unfolding,
    is_true: bool,
    plays: impl Iterator<Item = Play>,
    out: &mut dyn Write,
) -> io::Result<()> {
    let Unfolding { formula, depth, .. } = *unfolding;
    let target = signed(formula.given_target());
    if is_true {
        writeln!(out, "true: E can make the sum {target}, whatever A chooses")?;
    } else {
        writeln!(out, "false: A can keep the sum from being {target}, whatever E chooses")?;
    }
    let is_whole = depth == formula.variables().len();
    if !is_whole {
        let all = count(formula.variables().len());
        writeln!(out, "the choices are those of the first {} of {all} variables", count(depth))?;
    }

    let width = depth.max("choices".len());
    writeln!(out, "\n{:width$}  sum", "choices")?;
    writeln!(out, "{}", letters(quantifiers(unfolding)))?;
    out.flush()?;
    let is_plain_subset_sum = quantifiers(unfolding).all(|player| player == Quantifier::Exists);
    for play in plays {
        writeln!(out, "{:width$}  {}", digits(&play.choices), signed(&play.sum))?;
        if is_true && is_whole && is_plain_subset_sum {
            let chosen = (1..=depth).filter(|i| play.choices[i - 1]);
            let weights: Vec<_> = chosen.map(|i| formula.given_weight(i).to_string()).collect();
            writeln!(out, "\nthe subset is {{{}}}", weights.join(", "))?;
        }
        // The next line may take long.
        out.flush()?;
    }
    Ok(())
}
