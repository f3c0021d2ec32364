//! Choosing between the engines by letting them take turns.
//!
//! The time to stream the rest can be predicted, and the time to jump cannot. So streaming goes
//! first, for at most the time that jumping needs to get ready. If much is left, jumping gets a quarter of
//! the predicted time, and more for as long as it is on course to finish first.

use std::time::{Duration, Instant};

use slp_core::UBig;

use crate::check::Words;
use crate::driver::{Driver, Halt, Scan};
use crate::{Engine, Error, Position, Stats, stream, walk};

/// Roughly what the jump engine spends on each symbol of a grammar before it can save anything.
const NORMALISING: Duration = Duration::from_nanos(60);
const FINDING_LETTERS: Duration = Duration::from_nanos(5);

/// Roughly what the walk spends on each letter of the pattern.
const WALKING: Duration = Duration::from_nanos(200);

const SHORTEST_TURN: Duration = Duration::from_micros(20);

pub(crate) fn race(
    words: Words,
    start: &Position,
    memory: usize,
    driver: &mut Driver,
    stats: &mut Stats,
) -> Result<(Halt, Position), Error> {
    // Streaming goes on for as long as it is predicted to need less than `worth_jumping`.
    let (mut stream_turn, worth_jumping) = if walk::suits(words.pattern) {
        // The walk's whole cost can be predicted, so it needs no margin.
        let letters = (words.pattern.length() - &start.matched).to_f64().value();
        let cost = FINDING_LETTERS.mul_f64(words.text.size() as f64) + WALKING.mul_f64(letters);
        (cost / 16, cost)
    } else {
        let setup = NORMALISING.mul_f64(words.text.size() as f64 + words.pattern.size() as f64);
        (setup / 2, setup * 4)
    };
    let mut stream = stream::start(words, start)?;
    let mut jump = None;

    // A cursor is slow until its table has filled, so the first turn predicts nothing.
    let mut is_warm = false;
    let halt = 'race: loop {
        let (halt, stream_needs) = take_turn(words, driver, &mut *stream, stream_turn)?;
        if halt != Halt::TurnOver {
            break halt;
        }
        if !std::mem::replace(&mut is_warm, true) {
            continue;
        }
        if stream_needs > worth_jumping {
            let scan = match &mut jump {
                Some(scan) => scan,
                None => jump.insert(words.jump(start, memory)?),
            };
            loop {
                match take_turn(words, driver, &mut **scan, stream_needs / 4)? {
                    (Halt::TurnOver, jump_needs) if jump_needs >= stream_needs => break,
                    (Halt::TurnOver, _) => {}
                    (halt, _) => break 'race halt,
                }
            }
        }
        stream_turn = stream_needs;
    };

    stream.report(stats);
    let mut furthest = (Engine::Stream, stream.position());
    if let Some(jump) = jump {
        jump.report(stats);
        let position = jump.position();
        if position.scanned > furthest.1.scanned {
            furthest = (Engine::Jump, position);
        }
    }
    stats.engine = furthest.0;
    Ok((halt, furthest.1))
}

/// Runs `scan` for a turn, and predicts from its pace when it will reach the end of either word.
fn take_turn(
    words: Words,
    driver: &mut Driver,
    scan: &mut dyn Scan,
    turn: Duration,
) -> Result<(Halt, Duration), Error> {
    let (before, began) = (scan.position(), Instant::now());
    let halt = driver.drive(scan, Some(turn.max(SHORTEST_TURN)))?;
    let (seconds, after) = (began.elapsed().as_secs_f64(), scan.position());
    let turns_left = |before: UBig, after: UBig, length: UBig| {
        let done = &after - before;
        if done.is_zero() {
            f64::INFINITY
        } else {
            ((length - after) * 16u8 / done).to_f64().value() / 16.0
        }
    };
    let turns = turns_left(before.matched, after.matched, words.pattern.length()).min(turns_left(
        before.scanned,
        after.scanned,
        words.text.length(),
    ));
    Ok((halt, Duration::try_from_secs_f64(seconds * turns).unwrap_or(Duration::MAX)))
}
