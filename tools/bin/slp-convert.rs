//! The `slp-convert` command.

fn main() -> std::process::ExitCode {
    slp_tools::convert()
}
