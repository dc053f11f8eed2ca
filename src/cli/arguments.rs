//! The command line. These comments are its help.

use std::path::PathBuf;

const AFTER_HELP: &str = "\
A model is a .vass text, or a Petri net in PNML or mist's .spec. “-” is standard input.

Example:
  printf 'counters x y\\nq -> q (-1, 1)\\n' | vass analyze

Exit status: 0 for any verdict, 1 if a report is not proved, 2 for bad input, 3 for an internal error.";

/// How long can a vector addition system with states run?
#[derive(clap::Parser)]
#[command(name = "vass", version, after_help = AFTER_HELP)]
pub(super) enum Command {
    /// Decide termination and complexity, and check the proof
    #[command(alias = "analyse")]
    Analyze {
        /// The models
        #[arg(value_name = "FILE", default_value = "-")]
        files: Vec<PathBuf>,
        /// Print each report, with its certificate, as one line of JSON
        #[arg(long)]
        json: bool,
        /// Report progress even where standard error is not a terminal
        #[arg(long)]
        progress: bool,
    },
    /// Check that a saved report is proved by its certificate
    Check {
        /// The model
        file: PathBuf,
        /// Its report, from “vass analyze --json” or from the page
        report: PathBuf,
    },
    /// Write a model or Petri net as .vass text in UTF-8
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
