//! The `vass` command.

fn main() -> std::process::ExitCode {
    vass_playground::cli::run()
}
