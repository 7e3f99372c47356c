//! No subcommand: the explorer.

use std::io::IsTerminal;
use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};

use super::Failure;
use crate::ui::{Depth, Launch};

#[derive(clap::Args)]
pub struct Args {
    /// Tables, polynomial files, mappings, GAP or Singular scripts, told apart by content; - is standard input
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// The polynomials of the table; without a table, one is built from them
    #[arg(long, value_name = "FILE")]
    poly: Option<PathBuf>,
    /// The mapping to follow: a name, a file, or text such as 'n/2 if even else 3n+1'
    #[arg(long, value_name = "MAPPING", allow_hyphen_values = true)]
    map: Option<String>,
    /// Where its trajectory starts
    #[arg(long, value_name = "N", allow_hyphen_values = true)]
    start: Option<String>,
    /// dark, light, high-contrast, terminal, monochrome, or a theme file
    #[arg(long)]
    theme: Option<PathBuf>,
    /// How many colours the terminal has, if it does not say so itself
    #[arg(long, value_name = "DEPTH", value_parser = PossibleValuesParser::new(Depth::NAMES).try_map(|name| Depth::named(&name)))]
    colors: Option<Depth>,
    /// Draw with ASCII characters only
    #[arg(long)]
    ascii: bool,
    /// Read this file in place of ~/.config/modscope/settings.toml
    #[arg(long, value_name = "FILE")]
    settings: Option<PathBuf>,
}

pub fn run(args: Args) -> Result<(), Failure> {
    if !std::io::stdout().is_terminal() || std::env::var_os("TERM").is_some_and(|term| term == "dumb") {
        return Err(Failure::Usage(
            "the explorer needs a terminal; the subcommands do the same work in scripts (see `modscope --help`)"
                .into(),
        ));
    }
    let Args { files, poly, map, start, theme, colors, ascii, settings } = args;
    let launch = Launch { files, polynomials: poly, mapping: map, start, theme, colors, ascii, settings };
    launch.run().map_err(Failure::Data)
}
