//! The `slp-check` command.

fn main() -> std::process::ExitCode {
    slp_tools::check()
}
