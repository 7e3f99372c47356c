//! modscope against GAP with RCWA, on the jobs of `jobs.g` and `loops.g`, a survey and a start of a million digits.
//!
//! Both run the same text, and their answers must agree. GAP's start-up does not count; ours does. GAP is found
//! through `GAP` or `PATH`. Arguments select jobs by a part of their titles; `loops` selects all of those.

mod programs;

use programs::{Job, Outcome, Run, gap, modscope};

const DEFINITIONS: &str = "T := RcwaMapping([[1,0,2],[3,1,2]]);
A := RcwaMapping([[2,0,3],[4,-1,3],[4,1,3]]);
ct := ClassTransposition;\n";

/// GAP does not finish these in the time of a benchmark, so each checks itself.
const BEYOND_GAP: [(&str, &str); 2] = [
    ("factorization of mKnot(5)", "Product(FactorizationIntoCSCRCT(mKnot(5))) = mKnot(5)"),
    (
        "orders of all products from ClassPairs(6)",
        "ForAll(Combinations(List(ClassPairs(6), ct), 2), function(pair)
           local g; g := pair[1] * pair[2]; return Order(g) = infinity or IsOne(g^Order(g)); end)",
    ),
];

fn job(title: &str, program: &str) -> Job {
    Job { title: title.into(), program: format!("{DEFINITIONS}{}", program.trim()) }
}

fn evaluated(job: &Job) -> Outcome<Run> {
    modscope(&["eval", &job.program], 3)
}

/// The fastest run of each job, in GAP and here. The two take turns, so that a busy minute slows both.
fn in_turns(jobs: &[Job]) -> Outcome<[Vec<Run>; 2]> {
    const ROUNDS: usize = 5;
    let round = || -> Outcome<[Vec<Run>; 2]> {
        Ok([gap(jobs)?, jobs.iter().map(|job| modscope(&["eval", &job.program], 1)).collect::<Outcome<_>>()?])
    };
    let mut fastest = round()?;
    for _ in 1..ROUNDS {
        for (best, run) in fastest.iter_mut().flatten().zip(round()?.into_iter().flatten()) {
            best.seconds = best.seconds.min(run.seconds);
        }
    }
    Ok(fastest)
}

fn compare(jobs: &[Job]) -> Outcome<()> {
    let ([theirs, ours], idle) = (in_turns(jobs)?, gap(&[job("idle", "0")])?[0].peak_mebibytes);
    println!("{:<28}{:>9}{:>12}{:>8}{:>8}", "job", "GAP s", "modscope s", "ratio", "MiB");
    let mut ratios = Vec::new();
    for ((job, theirs), ours) in jobs.iter().zip(&theirs).zip(ours) {
        assert_eq!(ours.answer, theirs.answer, "the answers to \"{}\" differ", job.title);
        let ratio = theirs.seconds / ours.seconds;
        println!(
            "{:<28}{:>9.2}{:>12.4}{ratio:>8.1}{:>8}",
            job.title, theirs.seconds, ours.seconds, ours.peak_mebibytes
        );
        ratios.push(ratio);
    }
    let mean = (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp();
    println!("geometric mean {mean:.1}, least {:.1}", ratios.iter().copied().fold(f64::INFINITY, f64::min));
    println!(
        "GAP takes {idle} MiB with RCWA loaded, and took {} MiB for all jobs\n",
        theirs[0].peak_mebibytes
    );
    Ok(())
}

/// GAP is timed on small starts, where its loop is fastest.
fn survey() -> Outcome<()> {
    const THEIRS: u64 = 60_000;
    const OURS: u64 = 100_000_000;
    let theirs =
        gap(&[job("survey", &format!("Sum([1..{THEIRS}], n -> Length(Trajectory(T, n, [1])) - 1)"))])?
            .remove(0);
    let surveyed = |last: u64| modscope(&["survey", "terras", "--json", "--range", &format!("1..{last}")], 1);
    let report: serde_json::Value = serde_json::from_str(&surveyed(THEIRS)?.answer)?;
    let times: Vec<u64> = serde_json::from_value(report["times"].clone())?;
    let steps: u64 = times.iter().zip(0..).map(|(starts, steps)| starts * steps).sum();
    assert_eq!(steps.to_string(), theirs.answer, "the surveys differ");
    let ours = surveyed(OURS)?.seconds;
    let (their_rate, our_rate) = (THEIRS as f64 / theirs.seconds, OURS as f64 / ours);
    println!(
        "survey of 3n+1: GAP {their_rate:.0} starts/s, modscope 10^8 in {ours:.2} s, ratio {:.0}",
        our_rate / their_rate
    );
    Ok(())
}

fn million_digits() -> Outcome<()> {
    let [forty_thousand, million] = ["7^47331+2", "7^1183294+2"];
    let theirs =
        gap(&[job("digits", &format!("Length(Trajectory(T, {forty_thousand}, [1], 2)) - 1"))])?.remove(0);
    let stopped =
        |start| modscope(&["eval", &job("digits", &format!("TotalStoppingTime(T, {start})")).program], 1);
    assert_eq!(stopped(forty_thousand)?.answer, theirs.answer, "the stopping times differ");
    let ours = stopped(million)?.seconds;
    println!(
        "total stopping time: GAP {:.2} s for 40,000 digits, modscope {ours:.2} s for 1,000,000",
        theirs.seconds
    );
    Ok(())
}

fn main() -> Outcome<()> {
    let filters: Vec<String> =
        std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    let is_wanted = |title: &str| filters.is_empty() || filters.iter().any(|filter| title.contains(filter));
    for (file, text) in [("jobs", include_str!("jobs.g")), ("loops", include_str!("loops.g"))] {
        let listed = text.split("\n## ").skip(1).filter_map(|text| text.split_once('\n'));
        let wanted = listed.filter(|(title, _)| is_wanted(file) || is_wanted(title));
        let jobs: Vec<_> = wanted.map(|(title, program)| job(title, program)).collect();
        if !jobs.is_empty() {
            compare(&jobs)?;
        }
    }
    if is_wanted("survey") {
        survey()?;
    }
    if is_wanted("million digits") {
        million_digits()?;
    }
    for (title, program) in BEYOND_GAP.into_iter().filter(|(title, _)| is_wanted(title)) {
        let ours = evaluated(&job(title, program))?;
        assert_eq!(ours.answer, "true", "{title}");
        println!("{title}: modscope {:.3} s", ours.seconds);
    }
    Ok(())
}
