//! The `slp-gen` command.

fn main() -> std::process::ExitCode {
    slp_tools::generate()
}
