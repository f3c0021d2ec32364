//! Signals and time limits where the work cannot listen, and what they leave behind.
#![cfg(target_os = "linux")]

use crate::shell::{Shell, has};

/// Makes every file system seem to lack files without names, as NFS does.
const WITHOUT_UNNAMED_FILES: &str = r#"
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <sys/syscall.h>
long syscall(long, ...);
int open_named(int folder, const char *path, int flags, int mode) {
    if ((flags & O_TMPFILE) == O_TMPFILE) return errno = EOPNOTSUPP, -1;
    return syscall(SYS_openat, folder, path, flags, mode);
}
__asm__(".globl openat, openat64; .set openat, open_named; .set openat64, open_named");
"#;

#[test]
fn a_time_limit_holds_when_both_outputs_share_a_full_pipe() {
    let shell = Shell::after("echo 'S -> a^4000000000' > long.slp; mkfifo full");
    let commands = [
        "slp-inspect expand long.slp",
        "slp-inspect find a long.slp --list",
        "slp-inspect absent.slp",
    ];
    for command in commands {
        let fill = "exec 3<> full; timeout 0.2 cat /dev/zero >&3";
        let ran =
            shell.run(&format!("{fill}; timeout -s KILL 60 {command} --timeout 0.2 >&3 2>&3"));
        assert_eq!(ran.status, 3, "{command}");
    }
}

#[test]
fn a_signal_that_is_ignored_stays_so() {
    let shell = Shell::after("mkfifo pipe");
    let script = "trap '' INT TERM HUP; slp-inspect expand pipe & exec 3> pipe
        kill -INT $!; kill -TERM $!; kill -HUP $!; sleep 1.2; echo 'S -> a b' >&3; exec 3>&-; wait $!";
    assert_eq!(shell.ok(script), "ab");
}

#[test]
fn no_temporary_file_is_left_where_files_need_names() {
    if !has("cc") {
        return;
    }
    let shell = Shell::new();
    shell.write("named.c", WITHOUT_UNNAMED_FILES);
    // The pattern's file is whole, and waits for the text's, which waits for a reader.
    shell.ok("cc -shared -fPIC named.c -o named.so; mkdir out; mkfifo out/x.text.slp");
    let start =
        "env --default-signal LD_PRELOAD=$PWD/named.so slp-gen qss --weights 1 --target 1 -o out/x";
    let await_file =
        "until [ -s out/.x.pattern.slp.* ] || ((SECONDS > 60)); do sleep 0.05; done 2> /dev/null";
    let stops = [
        ("", "kill -HUP $!", 129),
        ("", "kill -TERM $!", 3),
        ("", "kill -INT $!; sleep 0.2; kill -INT $!", 130),
        ("--timeout 2", ":", 3),
    ];
    for (flag, stop, status) in stops {
        let ran = shell.run(&format!("{start} {flag} & {await_file}; ls -A out; {stop}; wait $!"));
        assert!(ran.stdout.contains(".x.pattern.slp."), "{ran:?}");
        // A busy machine may let the first Ctrl-C end the run before the second comes.
        assert!(ran.status == status || (status, ran.status) == (130, 3), "{stop}: {ran:?}");
        assert_eq!(shell.ok("ls -A out"), "x.text.slp\n", "{stop}");
    }
}
