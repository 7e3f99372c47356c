//! Under the limits that a shell or a cluster's scheduler sets.

use super::shell;

#[test]
#[cfg(target_os = "linux")]
fn growing_values_stop_before_memory_runs_out() {
    for program in [
        "l := [1, 2];; while true do Append(l, l); Add(l, l); od",
        "n := 2^(10^7);; List([1 .. 10^6], i -> n + i)",
    ] {
        let (status, _, message) = shell("ulimit -v 600000; modscope eval -", program);
        assert!(status == 3 && message.contains("MiB of memory"), "{program}: {message}");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn many_cores_fit_in_a_gigabyte() {
    let script = "ulimit -v 1000000; export RAYON_NUM_THREADS=128
        modscope build --poly samples/factoring.poly --lpbs 12,12 -o - | modscope verify - &&
        modscope eval 'Length(List([1 .. 10^6], n -> n))'";
    let (status, output, message) = shell(script, "");
    assert!(status == 0 && output.ends_with("\n1000000\n"), "{message}");
}

#[test]
fn a_write_that_fails_leaves_nothing_behind() {
    let folder = tempfile::tempdir().unwrap();
    let table = folder.path().join("table");
    let script = format!(
        "ulimit -f 4; modscope build --poly samples/factoring.poly --lpbs 14,14 -o {}",
        table.display()
    );
    let (status, _, message) = shell(&script, "");
    assert!(status == 1 && message.contains("table: File too large"), "{message}");
    assert_eq!(folder.path().read_dir().unwrap().count(), 0);
}
