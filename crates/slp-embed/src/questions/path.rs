//! The way that the greedy scan takes, for showing it.

use slp_core::{Control, Grammar, Stage, UBig};

use crate::Error;
use crate::decide::prover::{Finding, Prover, Situation};
use crate::methods::jump::{self, Legs};
use crate::methods::stream;
use crate::methods::walk::Walk;
use crate::options::{Engine, Options};
use crate::support::words::{Position, Words, pattern_for};

/// A scan's turns grow with its work so far, up to about a millisecond.
const LONGEST_TURN: u64 = 1 << 20;
/// Each turn adds one part in so many to the work, so that a short run has many points too.
const TURN_PART: u64 = 64;

/// Where in the text the greedy scan puts each letter of the pattern from `start` on: at most
/// `most` positions, and fewer if either word ends first. Several records are an error.
///
/// It takes at most the text's size for each letter, however long the text is.
pub fn match_positions_with(
    pattern: &Grammar,
    text: &Grammar,
    start: &Position,
    most: usize,
    control: Control,
) -> Result<Vec<UBig>, Error> {
    let words = Words { pattern: &*pattern_for(pattern, text, control)?, text };
    words.check_start(start)?;
    words.verify()?;
    // Only the letters that were asked for are spelled out, so that the walk keeps sets of no more than those.
    let letters = words.pattern.extract::<u32>(&start.matched, most).map_err(Error::Pattern)?;
    let mut walk = Walk::new(&letters, text, control)?;
    let mut job = control.job(Stage::Searching);
    walk.go_to(text.start(), start.scanned.clone());
    let mut positions = Vec::new();
    for letter in letters {
        if !walk.find(&[letter], &mut job)? {
            break;
        }
        positions.push(&walk.scanned - 1u8);
    }
    Ok(positions)
}

/// Points on the greedy scan's way in order, from `options.start` to where it ends or is stopped:
/// usually between `count` and a few times as many. Several records are an error.
///
/// The points lie on the seams of the text's longest rules, where the scan's structure shows. With
/// [`Engine::Stream`] they are evenly spaced instead. A run that is stopped before it has passed
/// many such points gives those at which it happened to look at the time.
pub fn sample_path(
    pattern: &Grammar,
    text: &Grammar,
    count: usize,
    options: Options,
) -> Result<Vec<Position>, Error> {
    let Options { engine, memory, start, timeout, mut progress, control, .. } = options;
    let words = Words { pattern: &*pattern_for(pattern, text, Control::default())?, text };
    words.check_start(&start)?;
    words.verify()?;
    let control = control.timeout(timeout);
    let length = text.length();

    let mut stops = |position: &Position| {
        let is_broken_off = progress.as_mut().is_some_and(|hook| hook(position).is_break());
        is_broken_off || position.report(&length, control).is_err()
    };
    // The path, with its points spread over so many letters of the text.
    let mut sample = |span: &UBig| {
        let scan = if engine == Engine::Stream {
            let spacing = u64::try_from(span / count.max(1)).unwrap_or(u64::MAX);
            stream::start(words, &start, spacing.max(1))
        } else {
            jump::start(words, &start, Legs::Sampled(count, span), control)
        };
        let mut scan = match scan {
            Err(Error::Stopped) => {
                return Ok(Path { points: vec![start.clone()], has_ended: false });
            }
            scan => scan?,
        };
        scan.limit_memory(control.affordable(memory));
        follow(&mut *scan, &start, count, &mut stops, control)
    };

    let whole = &length - &start.scanned;
    let coarse = sample(&whole)?;
    let covered = &coarse.points[coarse.points.len() - 1].scanned - &start.scanned;
    // If the pattern ended early, most of the points were due after that.
    if coarse.has_ended && covered < whole / 2u8 {
        let fine = sample(&covered)?;
        return Ok(if fine.has_ended { fine.points } else { coarse.points });
    }
    Ok(coarse.points)
}

struct Path {
    points: Vec<Position>,
    has_ended: bool,
}

/// Runs `scan` until it ends or `stops`, and notes where it pauses.
fn follow(
    scan: &mut dyn Prover,
    start: &Position,
    count: usize,
    stops: &mut dyn FnMut(&Position) -> bool,
    control: Control,
) -> Result<Path, Error> {
    let mut pauses = vec![start.clone()];
    // The ends of every so many turns, which serve if the run is stopped.
    let mut turn_ends = vec![start.clone()];
    let mut turns_per_point = 1;
    for turn in 1u64.. {
        let work = (scan.spent().work / TURN_PART).min(LONGEST_TURN);
        let finding = scan.run(work, &Situation::default(), control)?;
        let (Finding::Passes(position) | Finding::Pauses(position) | Finding::Ends(position)) =
            &finding
        else {
            continue;
        };
        let has_ended = matches!(finding, Finding::Ends(_));
        if has_ended || stops(position) {
            let mut points =
                if has_ended || 4 * pauses.len() >= count { pauses } else { turn_ends };
            points.push(position.clone());
            points.dedup();
            return Ok(Path { points, has_ended });
        }
        if matches!(finding, Finding::Pauses(_)) {
            pauses.push(position.clone());
        }
        if turn.is_multiple_of(turns_per_point) {
            turn_ends.push(position.clone());
        }
        if turn_ends.len() > 2 * count.max(1) {
            turn_ends = turn_ends.into_iter().step_by(2).collect();
            turns_per_point *= 2;
        }
    }
    unreachable!("no run has 2^64 turns")
}
