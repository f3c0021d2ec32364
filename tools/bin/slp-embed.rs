//! The `slp-embed` command.

fn main() -> std::process::ExitCode {
    slp_tools::embed()
}
