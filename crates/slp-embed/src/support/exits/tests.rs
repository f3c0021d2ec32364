use slp_core::Control;
use slp_testkit::{for_seeds, scan};

use super::Exits;
use crate::support::normal::pairs::Pairs;
use crate::testing::{Case, word_of};

#[test]
fn every_table_has_the_exits_of_the_plain_scan() {
    let mut merged = 0;
    for_seeds(600, |rng| {
        let case = Case::random(rng);
        let control = Control::default();
        let pairs = Pairs::of_both(&case.grammars[0], &case.grammars[1], control).unwrap();
        let mut exits = Exits::new(pairs, &case.grammars[0].length(), control).unwrap();
        while exits.build(1 << rng.usize(..16), rng.usize(1..4), usize::MAX) {}
        let normal = &exits.pairs.normal;
        for &(rule, _) in exits.short_rules() {
            let word = word_of(normal, rule);
            let index = rng.usize(..exits.contexts(rule).len());
            let table = &exits.tables_of(rule)[index];
            let [before, after] =
                exits.contexts(rule)[index].sides.map(|side| word_of(normal, side));
            let seam = before.len() as i64;
            let letters = [before, after].concat();
            let exit =
                |entry: i64| entry + scan(&letters[(seam + entry) as usize..], &word).0 as i64;

            let crosses = |entry: &i64| entry + word.len() as i64 > 0;
            let fits = |entry: &i64| (seam + entry) as usize + word.len() <= letters.len();
            let entries: Vec<i64> = (-seam..0).filter(crosses).filter(fits).collect();
            assert_eq!(entries.last(), table.stretches().last().map(|stretch| &stretch.last));
            assert!(entries.first().is_none_or(|&first| first == table.first));
            let count = table.stretches().len();
            for index in (0..count).step_by(1 + count / 20) {
                let stretch = table.stretches()[index];
                for entry in [table.first_of(index), stretch.last] {
                    assert_eq!([stretch.exit, table.look_up(entry)], [exit(entry); 2]);
                    let advance = (stretch.exit - entry) as u64;
                    assert!((table.rates[0]..=table.rates[1]).contains(&advance));
                }
            }
            merged += usize::from(word.len() > 100 && count > 1);
        }
    });
    assert!(merged > 1000, "only {merged} tables of long rules were checked");
}
