//! The `nearwalk` program.

fn main() -> std::process::ExitCode {
    nearwalk::run()
}
