//! Running a program to its end.

use std::process::{Command, Stdio};

pub type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;

/// What the command prints. It must succeed.
pub fn output_of(command: &mut Command) -> Outcome<String> {
    let run = command.stdin(Stdio::null()).output();
    let output = run.map_err(|error| format!("{}: {error}", command.get_program().display()))?;
    assert!(output.status.success(), "{command:?} failed: {}", String::from_utf8_lossy(&output.stderr));
    Ok(String::from_utf8(output.stdout)?)
}
