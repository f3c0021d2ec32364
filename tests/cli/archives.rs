//! Compressed input and output.

use crate::shell::{Shell, has};

#[test]
fn every_archive_is_recognised_by_content_and_a_cut_one_is_an_error() {
    let shell = Shell::after(
        r#"printf '>a\nAC' > 1.fa; printf 'GT\n>b\nCG\n' > 2.fa; echo 'S -> "ab"^9' | tee s.slp | slp-convert - s.slpb; printf 'p cnf 1 1\n1 0\n' > f.cnf"#,
    );
    for packer in ["gzip", "xz", "zstd", "bzip2"].into_iter().filter(|packer| has(packer)) {
        shell.ok(&format!(
            "({packer} < 1.fa; {packer} < 2.fa) > members; {packer} < f.cnf | slp-gen qbf - -o x"
        ));
        for source in ["members", "- < members"] {
            assert_eq!(shell.ok(&format!("slp-inspect find --list CG {source}")), "a\t1\nb\t0\n");
        }
        for grammar in ["s.slp", "s.slpb"] {
            assert_eq!(
                shell.json(&format!("{packer} < {grammar} | slp-inspect -"), 0)["length"],
                "18"
            );
        }
        let size = shell.read("members").len();
        let first = shell.ok(&format!("{packer} < 1.fa | wc -c")).trim().parse::<usize>().unwrap();
        for cut in (6..size).filter(|&cut| cut != first) {
            shell.fails(
                &format!("head -c {cut} members > cut; slp-inspect cut"),
                &["cut", "truncated or damaged"],
            );
        }
        let raw = shell.run("slp-inspect members --from raw --json");
        assert!(
            raw.stdout.contains(&format!("\"{size}\"")) && raw.stderr.contains("--unpack"),
            "{raw:?}"
        );
        let unpacked = shell.run("slp-inspect expand members --from raw --unpack");
        assert!(
            unpacked.stdout == ">a\nACGT\n>b\nCG\n" && unpacked.stderr.contains("FASTA"),
            "{unpacked:?}"
        );
    }
}

#[test]
fn an_archive_of_something_else_is_named_for_its_content() {
    let shell = Shell::after("echo x > x");
    if has("gzip") && has("tar") {
        shell.fails("tar czf x.tgz x; slp-inspect x.tgz", &["tar archive", "--records files"]);
        shell.fails(r"printf 'BAM\1' | gzip | slp-inspect -", &["BAM"]);
        shell.fails(
            "head -c 100000000 /dev/zero | gzip -1 > zeros; slp-inspect zeros",
            &["binary data"],
        );
    }
}

#[test]
fn an_archive_of_several_files_is_never_read_as_text() {
    let shell = Shell::after(
        r"printf 'a,b\n1,2\n' > x.csv; tar cf x.tar x.csv; printf 'PK\3\4a,b\n' > x.zip",
    );
    for flags in ["--column a", "--from tokens", "--from chars", "--from fasta"] {
        shell.fails(&format!("slp-inspect x.tar {flags}"), &["tar archive"]);
        shell.fails(&format!("gzip < x.tar | slp-inspect - {flags}"), &["tar archive"]);
        shell.fails(&format!("slp-inspect x.zip {flags}"), &["zip archive"]);
    }
    shell.ok("slp-inspect x.tar --from raw");
}

#[test]
fn packed_outputs_are_what_the_usual_tools_unpack() {
    let shell = Shell::after(
        r"printf '>a first\nAC\n' | gzip > original.fa.gz; slp-convert original.fa.gz x.slpb",
    );
    let packers = [
        ("gz", "gzip"),
        ("bgz", "bgzip"),
        ("xz", "xz"),
        ("zst", "zstd"),
        ("zstd", "zstd"),
        ("BZ2", "bzip2"),
    ];
    shell.ok("seq 40000 > long; slp-convert long long.slpb --from raw");
    for (extension, packer) in packers.into_iter().filter(|(_, packer)| has(packer)) {
        shell.ok(&format!(
            "slp-convert long.slpb long.{extension} --to raw; {packer} -dc < long.{extension} | cmp - long
            slp-convert x.slpb x.slp.{extension}; slp-inspect equal x.slpb x.slp.{extension}"
        ));
        let script =
            format!("slp-convert x.slpb x.fa.{extension}; {packer} -dc < x.fa.{extension}");
        assert_eq!(shell.ok(&script), ">a\nAC\n");
    }
    if has("bgzip") {
        // An index is made from the sizes that the blocks state.
        shell.ok("bgzip --test long.bgz; bgzip --reindex long.bgz");
        assert_eq!(shell.ok("bgzip --offset 228888 --size 5 long.bgz"), "40000");
    }
    let other = shell.run("slp-convert x.slpb x.zip --to text");
    assert!(other.status == 0 && other.stderr.contains("unpacked"), "{other:?}");
    shell.fails("slp-convert x.slpb original.fa.gz", &["swapped"]);
}

#[test]
fn too_little_memory_for_an_archive_is_not_called_damage() {
    if has("zstd") {
        let shell = Shell::after(r"printf '>a\nAC\n' | zstd --long=31 > x.zst; slp-inspect x.zst");
        shell.fails("ulimit -v 500000; slp-inspect x.zst", &["not enough memory", "ulimit"]);
    }
}
