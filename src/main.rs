//! The `scover-filter` command.

fn main() -> std::process::ExitCode {
    scover::command::run(std::env::args_os()).into()
}
