//! The time and the memory of whole processes.

use std::fs::{self, File};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use crate::Outcome;

pub struct Measured {
    pub seconds: f64,
    pub private_megabytes: f64,
    pub output: String,
}

/// The resident memory that no file backs.
pub fn private_megabytes(process: u32) -> Option<f64> {
    let status = fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    let kibibytes =
        status.lines().find_map(|line| line.strip_prefix("RssAnon:"))?.trim().strip_suffix(" kB")?;
    Some(kibibytes.parse::<f64>().ok()? * 1024.0 / 1e6)
}

/// The median of some runs, each after `prepare`, and the peak of memory in any of them.
pub fn measure(runs: usize, prepare: impl Fn(), command: &mut Command) -> Outcome<Measured> {
    let output = tempfile::NamedTempFile::new()?;
    let (mut times, mut peak) = (Vec::new(), 0.0_f64);
    for _ in 0..runs {
        prepare();
        // Truncating a file makes ext4 write its new content out at once, in the middle of the next run.
        fs::remove_file(output.path())?;
        command.stdin(Stdio::null()).stdout(File::create(output.path())?).stderr(Stdio::null());
        let start = Instant::now();
        let mut child =
            command.spawn().map_err(|error| format!("{}: {error}", command.get_program().display()))?;
        let process = child.id();
        let watcher = std::thread::spawn(move || {
            let samples = std::iter::from_fn(|| private_megabytes(process));
            samples.inspect(|_| std::thread::sleep(Duration::from_millis(2))).fold(0.0, f64::max)
        });
        assert!(child.wait()?.success(), "{command:?} failed");
        times.push(start.elapsed().as_secs_f64());
        peak = peak.max(watcher.join().map_err(|_| "watching memory failed")?);
    }
    Ok(Measured {
        seconds: median(times),
        private_megabytes: peak,
        output: fs::read_to_string(output.path())?,
    })
}

pub fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}
