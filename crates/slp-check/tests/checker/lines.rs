//! What the format says of bytes, lines and digits.

use std::io::BufReader;

use slp_check::{Cause, Error, Limits, check};

use crate::question;

fn read(certificate: impl AsRef<[u8]>) -> Result<bool, Error> {
    let question = question(&[("a", 1)], &[&[("a", 1)]]);
    check(question, BufReader::new(certificate.as_ref()), Limits::default())
}

#[test]
fn a_byte_order_mark_stands_only_at_the_start() {
    assert!(read("\u{feff}slp-certificate 1 yes\nrecord 0 scan").unwrap());
    assert_eq!(read("slp-certificate 1 yes\n\u{feff}record 0 scan").unwrap_err().line, 2);
    assert_eq!(read("\u{feff}\u{feff}slp-certificate 1 yes\nrecord 0 scan").unwrap_err().line, 1);
}

#[test]
fn leading_zeros_do_not_count_towards_the_limit_on_numbers() {
    let zeros = "0".repeat(1000);
    let rules = format!("letter {zeros} {zeros}97\npower 1 {zeros} {zeros}1\npattern {zeros}1");
    assert!(read(format!("slp-certificate 1 yes\n{rules}\nrecord {zeros} scan")).unwrap());
}

#[test]
fn fields_and_characters_may_lie_across_the_ends_of_what_is_read_at_once() {
    for shift in 0..24 {
        let comment = format!("#{}{}", "x".repeat(shift), "€".repeat((1 << 16) / 3 - 16));
        let certificate = format!("slp-certificate 1 yes{comment}\r\n\x0crecord\t0 scan#{comment}");
        assert!(read(certificate).unwrap());
    }
}

#[test]
fn bytes_that_are_no_text_are_refused_at_their_line() {
    for line in [&b"# \xff"[..], b"# \xe2\x82", b"lower \xff"] {
        for end in [&b""[..], b"\n"] {
            let error = read([b"slp-certificate 1 yes\nrecord 0 scan\n", line, end].concat());
            assert!(matches!(error, Err(Error { line: 3, cause: Cause::Unreadable(_), .. })));
        }
    }
}

#[test]
fn what_is_missing_is_reported_at_the_last_line() {
    for (certificate, line) in
        [("", 1), ("\n\n", 2), ("slp-certificate 1 yes\n", 1), ("slp-certificate 1 yes\n\n#", 3)]
    {
        assert_eq!(read(certificate).unwrap_err().line, line, "{certificate:?}");
    }
}
