//! `modscope eval`, as a script meets it.

use std::io::Write;
use std::process::{Command, Output, Stdio};

const PROGRAM: &str = env!("CARGO_BIN_EXE_modscope");

fn eval(arguments: &[&str], input: &[u8]) -> Output {
    let mut command = Command::new(PROGRAM);
    command.arg("eval").args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    child.stdin.take().unwrap().write_all(input).unwrap();
    child.wait_with_output().unwrap()
}

fn outcome(output: &Output) -> (Option<i32>, &str) {
    (output.status.code(), str::from_utf8(&output.stdout).unwrap())
}

#[test]
fn it_shows_the_last_value_or_with_echo_each() {
    assert_eq!(outcome(&eval(&["-1; Print(2); 3;; -4"], b"")), (Some(0), "2\n-4\n"));
    assert_eq!(outcome(&eval(&["--echo", "1; 2;; 3"], b"")), (Some(0), "1\n3\n"));
}

#[test]
fn a_pasted_session_runs_in_any_encoding() {
    let session = "\u{feff}gap> a := 6;\r\n6\r\ngap> a · 7;\r\n42\r\n";
    let utf16: Vec<u8> = session.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [session.as_bytes(), &utf16] {
        assert_eq!(outcome(&eval(&["-"], bytes)), (Some(0), "42\n"));
    }
}

#[test]
fn the_status_tells_faults_from_undecided_work() {
    assert_eq!(outcome(&eval(&["Print(1); 1/0"], b"")), (Some(1), "1\n"));
    assert_eq!(outcome(&eval(&["--file", "no such file"], b"")), (Some(1), ""));
    assert_eq!(outcome(&eval(&[], b"")), (Some(2), ""));
    assert_eq!(outcome(&eval(&["--time-limit", "0.05", "while true do od"], b"")), (Some(3), ""));
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let mut command = Command::new(PROGRAM);
    command.args(["eval", "while true do Print(1); od"]).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b""[..]));
}

#[test]
#[cfg(target_os = "linux")]
fn growing_values_stop_before_memory_runs_out() {
    for program in [
        "l := [1, 2];; while true do Append(l, l); Add(l, l); od",
        "n := 2^(10^7);; List([1 .. 10^6], i -> n + i)",
    ] {
        let limited = ["-c", "ulimit -v 600000; exec \"$0\" eval \"$1\"", PROGRAM, program];
        let output = Command::new("sh").args(limited).output().unwrap();
        let message = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.code() == Some(3) && message.contains("MiB of memory"), "{program}: {message}");
    }
}

#[test]
fn the_reference_is_current() {
    let directory = tempfile::tempdir().unwrap();
    let mut command = Command::new(PROGRAM);
    let status =
        command.args(["eval", "RCWABuildManual(\"new.md\");;"]).current_dir(&directory).status().unwrap();
    assert!(status.success());
    assert!(
        std::fs::read_to_string(directory.path().join("new.md")).unwrap()
            == include_str!("../docs/reference.md"),
        "run: cargo run -- eval 'RCWABuildManual(\"docs/reference.md\")'"
    );
}
