use slp_core::Control;
use slp_testkit::{expand, for_seeds, scan};

use super::{Reversed, Way, candidate};
use crate::certificate::tests::assert_certified;
use crate::decide::prover::{Finding, Side, Situation};
use crate::support::words::Position;
use crate::testing::Case;

#[test]
fn verdicts_from_the_end_are_true_and_are_certified() {
    // For each way, how many were found alone and how many by a meeting.
    let mut counts = [[0; 2]; 3];
    for_seeds(4000, |rng| {
        let case = Case::random(rng);
        let lengths = case.words().lengths();
        let left = lengths.since(&case.from);
        if left.matched > left.scanned {
            return;
        }
        // The run starts at the case's point, or the forward scan has come there.
        let is_continued = rng.u8(..4) == 0;
        let start = if is_continued { case.from.clone() } else { Position::default() };
        let index = rng.usize(..3);
        let way = [Way::Stream, Way::Jump, Way::Passes(Side::proving(case.embeds()))][index];
        let reversed = Reversed::new(case.words(), start);
        let mut prover = case.begin(candidate(&reversed, way));
        let situation = Situation { reached: case.from.clone(), ..Situation::default() };
        let (embeds, argument) = loop {
            let work = 1 << rng.usize(..12);
            if let Finding::Verdict(embeds, argument) =
                prover.run(work, &situation, Control::default()).unwrap()
            {
                break (embeds, argument);
            }
        };
        assert_eq!(embeds, case.embeds());
        let is_meeting = argument.sentence(embeds).unwrap().contains("both ends");
        counts[index][usize::from(is_meeting)] += 1;
        if !is_continued {
            assert_certified(&case, argument, None, rng);
        }
    });
    let [stream, jump, passes] = counts;
    assert!(stream.iter().chain(&jump).chain(&passes[..1]).all(|&count| count > 15), "{counts:?}");
}

#[test]
fn the_backward_stream_reads_the_reversed_words() {
    for_seeds(500, |rng| {
        let case = Case::random(rng);
        let [mut pattern, mut text] = case.grammars.each_ref().map(expand);
        pattern.reverse();
        text.reverse();
        let end = rng.usize(..=text.len());
        let before = rng.usize(..=scan(&pattern, &text[..end]).1);
        let from = Position::new(scan(&pattern, &text[..before]).0, before);
        let limits = Position::new(pattern.len(), end);
        let mut stream =
            crate::methods::stream::start_backward(case.words(), &from, &limits).unwrap();
        let Ok(Finding::Ends(found)) =
            stream.run(1 << 40, &Situation::default(), Control::default())
        else {
            panic!("it was given all the time")
        };
        let (matched, scanned) = scan(&pattern, &text[..end]);
        assert_eq!(found, Position::new(matched, scanned));
    });
}
