//! The tables that are measured, built once.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use crate::{Outcome, output_of};

/// Degrees 1 and 5, as for factoring a number of 120 digits. CADO-NFS wants their resultant as n.
const POLYNOMIALS: &str = "\
n: 38369266458584723475241618678532980363683774778080320605449415310794065235408761741573000370736239596670678403641496357
skew: 1.0
Y0: -93187410557721390460211
Y1: 70368744177679
c0: 8812270319046571193052477
c1: -402177619350241806113
c2: -9150336177420881
c3: 61873302714419
c4: 77104273
c5: 5460
";

/// About 22 million ideals.
pub const USUAL_BOUNDS: &str = "27,28";

pub struct Stock {
    pub folder: PathBuf,
    pub poly: PathBuf,
}

impl Stock {
    pub fn new() -> Outcome<Stock> {
        let polynomials = env::var_os("POLY").map_or(Ok(POLYNOMIALS.to_owned()), fs::read_to_string)?;
        let mut hasher = DefaultHasher::new();
        polynomials.hash(&mut hasher);
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("tables-{:x}", hasher.finish()));
        fs::create_dir_all(&folder)?;
        let poly = folder.join("poly");
        fs::write(&poly, polynomials)?;
        Ok(Stock { folder, poly })
    }

    pub fn table(&self, format: &str, bounds: &str, is_gzip: bool) -> Outcome<PathBuf> {
        let path =
            self.folder.join(format!("{format}-{bounds}.renumber{}", if is_gzip { ".gz" } else { "" }));
        if !path.exists() {
            let mut build = self.modscope("build");
            output_of(
                build
                    .arg("--poly")
                    .arg(&self.poly)
                    .args(["--lpbs", bounds, "--format", format, "-o"])
                    .arg(&path),
            )?;
        }
        // Every measurement is of a file in the page cache.
        std::io::copy(&mut fs::File::open(&path)?, &mut std::io::sink())?;
        Ok(path)
    }

    pub fn modscope(&self, subcommand: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_modscope"));
        command.arg(subcommand).env("XDG_CACHE_HOME", self.folder.join("cache"));
        command
    }

    pub fn forget_indexes(&self) {
        let _ = fs::remove_dir_all(self.folder.join("cache"));
    }

    /// What `info` says, which also stores the index.
    pub fn info(&self, table: &Path) -> Outcome<serde_json::Value> {
        Ok(serde_json::from_str(&output_of(self.modscope("info").arg(table).arg("--json"))?)?)
    }

    pub fn count(&self, table: &Path) -> Outcome<u64> {
        Ok(self.info(table)?["indices"].as_u64().ok_or("info gives no count")?)
    }

    /// Files that ask for these indices, and for their ideals.
    pub fn queries(&self, table: &Path, indices: impl Iterator<Item = u64>) -> Outcome<[PathBuf; 2]> {
        let [inverse, forward] = ["indices", "ideals"].map(|name| self.folder.join(name));
        fs::write(&inverse, indices.map(|index| format!("{index:x}\n")).collect::<String>())?;
        let answers =
            output_of(self.modscope("convert").args(convert_flags(table, &inverse)).arg("-inverse"))?;
        let ideal = |line: &str| match line.split_whitespace().collect::<Vec<_>>()[..] {
            [.., "p", "=", p, "r", "=", r, "side", "=", side] => format!("{p} {r} {side}\n"),
            _ => panic!("not an answer: {line}"),
        };
        fs::write(&forward, answers.lines().map(ideal).collect::<String>())?;
        Ok([inverse, forward])
    }
}

pub fn convert_flags<'p>(table: &'p Path, queries: &'p Path) -> [&'p Path; 4] {
    [Path::new("-renumber"), table, Path::new("-in"), queries]
}
