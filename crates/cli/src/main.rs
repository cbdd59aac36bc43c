//! The `popdyn` program.

fn main() -> std::process::ExitCode {
    popdyn::run()
}
