//! The command line. These comments are its help.

use std::ops::RangeInclusive;
use std::path::PathBuf;
use std::time::Duration;

use crate::analysis::DEFAULT_BUDGET;

const AFTER_HELP: &str = "\
A model is a .vass text, a C program, or a Petri net in PNML or mist's .spec. “-” is standard input.

Example:
  printf 'counters x y\\nq -> q (-1, 1)\\n' | vass analyze

Exit status: 0 for any verdict, 1 if a report is not proved, 2 for bad input, 3 for an internal error,
4 if the time ran out, or a search reached its limit.";

/// How long can a vector addition system with states run?
#[derive(clap::Parser)]
#[command(name = "vass", version, after_help = AFTER_HELP)]
pub(super) enum Command {
    /// Decide termination and complexity, and check the proof
    #[command(alias = "analyse")]
    Analyze(Analyze),
    /// Check that a saved report is proved by its certificate
    Check(Check),
    /// Print the length L(n) of the longest run, or the steps of a run
    Run(Run),
    /// Write a model, a Petri net or the VASS of a program as .vass text in UTF-8
    Convert {
        /// The model
        #[arg(default_value = "-")]
        file: PathBuf,
        /// Write to this file instead of standard output
        #[arg(short, long, value_name = "FILE")]
        output: Option<PathBuf>,
    },
    /// Print a link that opens the model in the playground
    Link {
        /// The model
        #[arg(default_value = "-")]
        file: PathBuf,
        /// Where the playground is served [default: $VASS_URL, or else http://127.0.0.1:8080/]
        #[arg(long, value_name = "URL")]
        base: Option<String>,
    },
}

#[derive(clap::Args)]
pub(super) struct Analyze {
    /// The models
    #[arg(value_name = "FILE", default_value = "-")]
    pub files: Vec<PathBuf>,
    /// Print each report, with its certificate, as one line of JSON
    #[arg(long)]
    pub json: bool,
    /// Find the constant, the worst run, and all transitions that can repeat, however long that takes
    #[arg(long)]
    pub full: bool,
    /// Visit at most N configurations in a search from the model's start; 0 skips the search
    #[arg(long, value_name = "N", default_value_t = DEFAULT_BUDGET)]
    pub budget: usize,
    /// Report progress even where standard error is not a terminal
    #[arg(long)]
    pub progress: bool,
    /// Give up on a file after this long
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
}

#[derive(clap::Args)]
pub(super) struct Check {
    /// The model
    pub file: PathBuf,
    /// Its report, from “vass analyze --json” or from the page
    pub report: PathBuf,
    /// Give up after this long
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
}

#[derive(clap::Args)]
pub(super) struct Run {
    /// The model
    #[arg(default_value = "-")]
    pub file: PathBuf,
    /// One n, or a range such as 1..20 [default: 1..10, or 5 with --steps]
    #[arg(short, long, value_name = "N", value_parser = sizes)]
    pub n: Option<RangeInclusive<u32>>,
    /// Print the steps of a longest run
    #[arg(long)]
    pub steps: bool,
    /// Print the steps of the proof's worst run, which takes no search
    #[arg(long, conflicts_with = "steps")]
    pub worst: bool,
}

fn sizes(text: &str) -> Result<RangeInclusive<u32>, &'static str> {
    let (first, last) = text.split_once("..").unwrap_or((text, text));
    let size = |text: &str| {
        text.parse()
            .ok()
            .filter(|n| (1..=1_000_000_000).contains(n))
    };
    let sizes = size(first)
        .zip(size(last))
        .map(|(first, last)| first..=last);
    (sizes.filter(|sizes| !sizes.is_empty()))
        .ok_or("expected a number from 1 to 1000000000, or a rising range such as 1..20")
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|seconds: &f64| *seconds > 0.0);
    let seconds = seconds.ok_or("expected a number above 0, such as 20 or 0.5")?;
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}
