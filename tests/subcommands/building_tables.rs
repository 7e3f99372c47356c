//! `build` and `relation`.

use std::fs;
use std::io::{Read, Write};

use super::{run, start};

const POLY: &str = "samples/factoring.poly";

#[test]
fn the_sample_tables_are_what_build_writes() {
    for (name, flags, table) in [
        ("factoring", "--lpbs 11,12 --format traditional", include_str!("../../samples/factoring.renumber")),
        ("logarithm", "--lpbs 11,11 --dl", include_str!("../../samples/logarithm.renumber")),
    ] {
        assert_eq!(
            run(&format!("build --poly samples/{name}.poly {flags} -o -"), ""),
            (0, table.into(), "".into())
        );
        let checked = run(&format!("relation samples/{name}.renumber samples/{name}.relations --quiet"), "");
        assert_eq!(checked, (0, "".into(), "".into()));
    }
}

#[test]
fn a_name_that_ends_in_gz_gives_a_packed_table() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("table.gz");
    assert_eq!(run(&format!("build --poly {POLY} --lpbs 9,9 -o {}", path.display()), "").0, 0);
    let mut text = String::new();
    flate2::read::MultiGzDecoder::new(fs::File::open(path).unwrap()).read_to_string(&mut text).unwrap();
    assert_eq!(text, run(&format!("build --poly {POLY} --lpbs 9,9 -o -"), "").1);
}

#[test]
fn a_refused_build_leaves_the_old_file_alone() {
    let folder = tempfile::tempdir().unwrap();
    let (path, sound) = (folder.path().join("old"), include_str!("../../samples/factoring.poly"));
    fs::write(&path, sound).unwrap();
    let old = path.to_str().unwrap();
    for (poly, input, bounds, status, message) in [
        ("-", sound.replace("c2: 70", "c2: 71").as_str(), "9,9", 1, "share no root modulo n"),
        ("-", "poly0: 1,2\npoly1: (x+1)^2", "9,9", 1, "side 1 has a repeated factor"),
        ("-", "Y1: 1\nY0: 1O", "9,9", 1, "standard input:2:6: expected an operator"),
        (POLY, "", "9", 2, "each side needs one bound"),
        (POLY, "", "9,2147483648", 2, "a bound has from 1 to 56 bits"),
        (old, "", "9,9", 1, "inputs are never overwritten"),
    ] {
        let outcome = run(&format!("build --poly {poly} --lpbs {bounds} -o {old}"), input);
        assert!(outcome.0 == status && outcome.2.contains(message), "{message}: {outcome:?}");
    }
    assert_eq!(fs::read_to_string(&path).unwrap(), sound);
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn an_input_is_not_replaced_through_standard_input_and_a_log_is_added_to() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("file");
    let (name, polynomials) = (file.display(), include_str!("../../samples/factoring.poly"));
    fs::write(&file, polynomials).unwrap();
    assert_eq!(run(&format!("build --poly - --lpbs 4,4 -o {name} < {name}"), "").0, 1);
    assert_eq!(run(&format!("build --poly {POLY} --lpbs 4,4 -o /dev/stdout >> {name}"), "").0, 0);
    let table = run(&format!("build --poly {POLY} --lpbs 4,4 -o -"), "").1;
    assert_eq!(fs::read_to_string(&file).unwrap(), polynomials.to_owned() + &table);
}

#[test]
fn a_closed_pipe_ends_a_long_build_quietly() {
    let mut child = start(&format!("modscope build --poly {POLY} --lpbs 40,5 -o -"));
    child.stdout.take().unwrap().read_exact(&mut [0; 999]).unwrap();
    let done = child.wait_with_output().unwrap();
    assert_eq!((done.status.code(), done.stderr), (Some(0), vec![]));
}

#[test]
fn faulty_relations_are_named_in_order_and_the_rest_go_on() {
    let sound = "-1,1:7,6b,3fd:2,3,5,f1";
    let input = format!("# sieved\r\n{sound}\r\n-1,1:7,6b,3fd:6,5,f1\r\n\r\nKilled\x1b[2J\r\n{sound}");
    let mut packed = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    packed.write_all(input.as_bytes()).unwrap();
    let outcome = run("relation samples/factoring.renumber --to-indexed", packed.finish().unwrap());
    let (status, output, messages) = &outcome;
    assert_eq!((status, output.lines().count()), (&1, 2));
    let expected =
        ["line 3: 0x6 = 6 on side 1 is not", "line 3: the norm", "line 5: expected a", "lines: 2 of 4"];
    assert!(messages.lines().count() == 4 && !messages.contains('\x1b'), "{messages}");
    assert!(messages.lines().zip(expected).all(|(message, part)| message.contains(part)), "{messages}");
    assert_eq!(run("relation samples/factoring.renumber --to-indexed", input), outcome);
    assert_eq!(
        run("relation samples/factoring.renumber --to-indexed", output),
        (0, output.clone(), "".into())
    );
}

#[test]
fn the_dl_flag_must_fit_the_table() {
    for (arguments, advice) in
        [("factoring.renumber --dl", "build it with --dl"), ("logarithm.renumber --to-indexed", "add --dl")]
    {
        let (status, output, messages) = run(&format!("relation samples/{arguments}"), "");
        assert!(status == 1 && output.is_empty() && messages.contains(advice), "{messages}");
    }
}
