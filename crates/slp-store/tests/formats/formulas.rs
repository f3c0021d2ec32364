use slp_reduce::Quantifier::{Exists, Forall};
use slp_reduce::{Qbf, RandomFormula, SubsetSum};
use slp_store::{Batch, open_subset_sum_with, read_qbf, read_subset_sum};

use crate::{as_people_save_it, assert_says};

#[test]
fn subset_sums_read_the_same_however_they_were_written() {
    let expected = SubsetSum::new([(Forall, 1), (Exists, 2), (Exists, -300)], 5);
    let mut files = as_people_save_it("# A formula.\nforall 1\nexists 2 -300\ntarget 5\n");
    files.push("TARGET +5 # early\n∀1\n∃ 2, −300,\nExists".into());
    files.push("forall 1\nexists 2,-300\ntarget 5".into());
    for file in files {
        assert_eq!(read_subset_sum("input", &file).unwrap().value, expected);
    }
}

#[test]
fn bad_subset_sums_are_explained() {
    let cases: &[(&str, &[&str])] = &[
        ("exists 1,000\ntarget 1", &["input:1:8", "`1,000`", "two ways"]),
        ("exists 1\ntarget -1.000.000", &["2:8", "two ways"]),
        ("exists 1 000\ntarget 1", &["1:10", "two ways"]),
        ("exists 1.5\ntarget 1", &["1:8", "whole number"]),
        ("exists 1\ntarget 1 2", &["2:1", "one number"]),
        ("exists 1\ntarget 1\ntarget 1", &["3:1", "second target"]),
        ("exists 1", &["no target"]),
        ("exist 1", &["1:1", "`exists`"]),
        ("p cnf 1 1\n1 0", &["a DIMACS formula"]),
        ("S -> a", &["a grammar"]),
    ];
    for (text, parts) in cases {
        assert_says(&read_subset_sum("input", text.as_bytes()).unwrap_err().to_string(), parts);
    }
}

#[test]
fn written_subset_sums_come_back() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("formula.qss");
    let mut recipe = RandomFormula::new(30, 200, 1);
    recipe.quantifiers = vec![Forall, Exists, Exists];
    let formula = recipe.generate().unwrap();
    let mut batch = Batch::default();
    batch.add_subset_sum(&formula, "two\rtarget 1\nlines", &path).unwrap();
    batch.commit().unwrap();
    assert_eq!(open_subset_sum_with(&path, Default::default()).unwrap().value, formula);
}

#[test]
fn dimacs_reads_the_same_however_it_was_written() {
    let mut expected = Qbf::default();
    expected.quantify(Forall, 1).unwrap();
    expected.quantify(Exists, 2).unwrap();
    expected.add_clause(&[1, -2]).unwrap();
    expected.add_clause(&[-1, 2, 3]).unwrap();
    let mut files = as_people_save_it("c A formula.\np cnf 3 2\na 1 0\ne 2 0\n1 -2 0\n-1 2 3 0\n");
    files.push("c p cnf 9 9\np cnf 3 2\na 0 a 1 0\nc\ne 2 0 c x\n1\n-2 0 -1 2 3 0\n%\n0\n".into());
    for file in files {
        let loaded = read_qbf("input", &file).unwrap();
        assert_eq!(
            (loaded.value.to_subset_sum(), loaded.warnings),
            (expected.to_subset_sum(), vec![])
        );
    }
}

#[test]
fn doubtful_dimacs_gets_a_warning_and_bad_dimacs_an_error() {
    let warnings = [
        ("p cnf 1 2\n1 0", "counts 2 clauses, but there are 1"),
        ("p cnf 1 1\n2 0", "counts 1 variables, but 2 is used"),
        ("p cnf 1 1\n1", "2:1: the file ends before"),
        ("1 0", "no `p cnf`"),
        ("p cnf 2 0\ne 1\n2 0", "2:1: this line has no 0"),
        ("p cnf 1 1\n1 0\n%\n-1 0", "4:1: everything after"),
    ];
    for (text, part) in warnings {
        assert_says(&read_qbf("input", text.as_bytes()).unwrap().warnings[0].to_string(), &[part]);
    }
    let errors = [
        ("p cnf 1 0\na 1 0\ne 1 0", "3:3: variable 1 is quantified twice"),
        ("p cnf 1 1\n1 0\na 1 0", "3:1: quantifiers come before"),
        ("p cnf 1 1\na -1 0", "2:3"),
        ("p cnf 2 0\na 1\ne 2 0", "2:1: this block does not end"),
        ("p dnf 1 1", "1:1: expected `p cnf"),
        ("p cnf 1 1\n1 x 0", "2:3: expected a literal"),
        ("cats and dogs", "no `p cnf` line and no clause"),
        ("exists 1\ntarget 1", "a subset-sum formula"),
    ];
    for (text, part) in errors {
        assert_says(&read_qbf("input", text.as_bytes()).unwrap_err().to_string(), &[part]);
    }
}

#[test]
fn a_relative_of_dimacs_is_refused_by_its_name() {
    let dialects = [
        ("f.wcnf", "3 1 0\n4 -1 0\n", "WCNF"),
        ("f.WCNF.gz", "3 1 0\n", "WCNF"),
        ("f", "h 1 2 0\n3 -1 0\n", "WCNF"),
        ("f", "p wcnf 1 1 9\n3 1 0\n", "WCNF"),
        ("f", "p cnf 2 1\nx1 2 0\n", "XOR"),
        ("f", "p cnf 2 1\nx -1 2 0\n", "XOR"),
        ("f", "p cnf 2 1\na 1 0\nd 2 1 0\n1 2 0\n", "DQBF"),
        ("f", "p cnf 2 1\nr 0.5 1 0\n1 2 0\n", "SSAT"),
        ("f", "p knf 2 1\nk 1 1 2 0\n", "cardinality"),
    ];
    for (name, text, dialect) in dialects {
        let error = slp_store::read_qbf(name, text.as_bytes()).unwrap_err();
        assert_says(&error.to_string(), &[dialect]);
    }
    let unmarked = slp_store::read_qbf("f", b"3 1 0\n4 -1 0\n").unwrap();
    assert_says(&unmarked.warnings[0].to_string(), &["weights"]);
    assert!(slp_store::read_qbf("f.wcnf", b"p cnf 1 1\n1 0\n").unwrap().warnings.is_empty());
}
