//! The `vass` command, documented in `docs/cli.md`. Results go to standard output, and all else
//! to standard error.

mod analyze;
mod arguments;
mod check;
mod export;
mod input;
mod output;
mod run;
mod watch;

use std::process::ExitCode;

use clap::Parser;

use self::arguments::Command;

/// Why a command did not succeed, as its exit status. Its message has been printed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Failure {
    NotProved = 1,
    BadInput = 2,
    Internal = 3,
    TimedOut = 4,
}

impl Failure {
    fn because(self, message: impl std::fmt::Display) -> Self {
        output::remark(message);
        self
    }
}

/// The analysis recovers from a panic in minilp, so it is nothing to tell the user.
fn hush_solver_panics() {
    let report = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        if !panic
            .location()
            .is_some_and(|at| at.file().contains("minilp"))
        {
            report(panic);
        }
    }));
}

/// Runs the command that the process's arguments name.
pub fn run() -> ExitCode {
    hush_solver_panics();
    let outcome = match Command::parse() {
        Command::Analyze(arguments) => analyze::run(&arguments),
        Command::Check(arguments) => check::run(arguments),
        Command::Run(arguments) => run::run(&arguments),
        Command::Convert { file, output } => export::convert(&file, output.as_deref()),
        Command::Link { file, base } => export::link(&file, base),
    };
    outcome.map_or_else(
        |failure| ExitCode::from(failure as u8),
        |()| ExitCode::SUCCESS,
    )
}
