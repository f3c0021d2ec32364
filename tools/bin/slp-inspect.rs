//! The `slp-inspect` command.

fn main() -> std::process::ExitCode {
    slp_tools::inspect()
}
