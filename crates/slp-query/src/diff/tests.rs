//! Each way to align two words, against the plain table of longest common subsequences.

use slp_testkit::pairs::Relation;
use slp_testkit::{Rng, Sample, alphabet, expand, for_seeds, random_word};

use super::*;

fn longest_common_subsequence(a: &[u32], b: &[u32]) -> usize {
    let mut row = vec![0; b.len() + 1];
    for letter in a {
        let mut diagonal = 0;
        for (index, other) in b.iter().enumerate() {
            let best = if letter == other { diagonal + 1 } else { row[index].max(row[index + 1]) };
            diagonal = std::mem::replace(&mut row[index + 1], best);
        }
    }
    row[b.len()]
}

/// A word, and one made from it by edits of all sizes.
fn edited_pair(rng: &mut Rng) -> [Grammar; 2] {
    let letters = alphabet(rng);
    let length = rng.usize(..600);
    let first = match rng.bool() {
        true => Sample::mixed(rng, letters, 600).word,
        false => random_word(rng, letters, length),
    };
    let mut second = first.clone();
    let longest = [1, 5, 200][rng.usize(..3)];
    let most_edits = if rng.bool() { 4 } else { 120 / longest.min(20) };
    for _ in 0..rng.usize(..most_edits) {
        let start = rng.usize(..=second.len());
        let end = second.len().min(start + rng.usize(..=longest));
        let inserted = rng.usize(..=longest);
        second.splice(start..end, random_word(rng, letters, inserted));
    }
    [first, second].map(|word| Sample::parse(rng, &word).grammar)
}

/// Checks that the script turns `a` into `b`, and says of itself only what is true.
fn check(found: &Diff, a: &[u32], b: &[u32], fewest_deleted: usize) {
    let small = |range: &Range<UBig>| -> Range<usize> {
        (&range.start).try_into().unwrap()..(&range.end).try_into().unwrap()
    };
    let mut rebuilt = Vec::<u32>::new();
    let mut passed = 0;
    for (index, edit) in found.edits.iter().enumerate() {
        let [deleted, inserted] = [&edit.a, &edit.b].map(small);
        assert!(deleted.len() + inserted.len() > 0 && (index == 0 || passed < deleted.start));
        rebuilt.extend(&a[passed..deleted.start]);
        assert_eq!(rebuilt.len(), inserted.start);
        rebuilt.extend(&b[inserted]);
        passed = deleted.end;
    }
    rebuilt.extend(&a[passed..]);
    assert_eq!(rebuilt, b);
    assert_eq!(found.equal, a == b);
    assert_eq!(
        found.deleted,
        found.edits.iter().map(|edit| small(&edit.a).len()).sum::<usize>().into()
    );
    assert_eq!(&found.deleted + b.len(), &found.inserted + a.len());
    assert!(!found.shortest || found.deleted == fewest_deleted.into());
}

#[test]
fn every_script_is_valid_and_is_shortest_where_it_must_be_and_where_it_says_so() {
    let control = Control::default();
    let mut unproved = 0;
    let mut proved_beyond_myers = 0;
    for_seeds(400, |rng| {
        let words = if rng.u8(..4) == 0 { Relation::small_pair(rng) } else { edited_pair(rng) };
        let words = words.each_ref();
        let [a, b] = words.map(expand);
        if a.len() * b.len() > 1 << 21 {
            return;
        }
        let common = longest_common_subsequence(&a, &b);
        let fewest = a.len() + b.len() - 2 * common;
        let most = [0, 7, fewest.saturating_sub(1), fewest][rng.usize(..4)].min(300);
        let short_gap = [0, 40, 400][rng.usize(..3)];
        let canonical = Canonical::of(&words, control).unwrap();
        let scripts = [
            plain::align(words, &whole(words), most, &mut control.job(Stage::Searching)),
            compressed::align_reading(words, &canonical, short_gap, most, control),
        ];
        for (index, script) in scripts.into_iter().enumerate() {
            let found = finish(script.unwrap(), words, control).unwrap();
            check(&found, &a, &b, a.len() - common);
            let is_plain_subsequence = index == 0 && common == a.len().min(b.len());
            assert!(found.shortest || (fewest > most && !is_plain_subsequence));
            unproved += usize::from(!found.shortest);
            proved_beyond_myers += usize::from(found.shortest && fewest > most);
        }
    });
    assert!(unproved > 50 && proved_beyond_myers > 50, "{unproved} {proved_beyond_myers}");
}
