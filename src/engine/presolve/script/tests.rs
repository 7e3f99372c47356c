use super::*;
use crate::engine::presolve::Report;
use crate::engine::testing::mutated;

/// The generators of the object that the script sorts last, in the ring as declared.
fn value(script: &str) -> String {
    let calls =
        read(script, Variant::Documented).unwrap_or_else(|fault| panic!("{}", fault.render("", script)));
    let problem = calls.last().unwrap();
    let spelt: Vec<_> = problem.object.generators.iter().map(|each| problem.unsorted().spell(each)).collect();
    spelt.join(",")
}

/// The values are those that Singular 4.3.1 prints.
#[test]
fn expressions_mean_what_they_mean_in_singular() {
    for (declaration, expected) in [
        ("ideal i=2x^2,xy^2,1/2x^2,-2^2*x,3/2^2*x,x**2", "4x2,x2y2,1/4x2,-4x,9/4x,x2"),
        ("ideal i=(x+y)/2,x*3/2,x-x,x--y,var(3)", "1/2x+1/2y,3/2x,0,x+y,z"),
        ("int n=3; poly f(n)=x+1; ideal i=f(3)^(n-1),y; i[4]=i[2]*z; i=i,1", "x2+2x+1,y,0,yz,1"),
        ("module m=[x,0,-1/2],x*gen(2)-1,y", "x*gen(1)-1/2*gen(3),x*gen(2)-gen(1),y*gen(1)"),
        ("ideal i", "0"),
    ] {
        assert_eq!(value(&format!("ring r=0,(x,y,z),dp; {declaration};")), expected, "{declaration}");
    }
    assert_eq!(
        value("ring r=7,(a(2..1)(0..1),cc),(dp(2),lp,c); poly f=4*a(1)(0)^2+1/2*cc+6;"),
        "-3*a(1)(0)^2-3*cc-1"
    );
    assert_eq!(
        value("ring r=0,(x(1..3)),dp; ideal i=x(3..2),ideal(x(1..1)),x(1)^2;"),
        "x(3),x(2),x(1),x(1)^2"
    );
    assert_eq!(value("ring r=ZZ/2[x,y]; poly f=(x-y)^2;"), "x2+y2");
    assert_eq!(value("ring r=0,(x,y,xy),dp; poly f=xy*x+x2y;"), "x^2*y+x*xy");
}

#[test]
fn a_pasted_session_runs_and_each_call_counts() {
    let session = "> LIB \"presolve.lib\"; /* a; b */\n> ring s;\n> ideal i=x3 − y2, // first\n. x·z;\n\
        def R=sortandmap(i);\n==> // wrapped \\\n  text\nshow(R); setring R; IMAG;\n\
        def S=sortandmap(IMAG,1); kill R; setring s; quit; anything";
    let calls = read(session, Variant::Documented).unwrap();
    let shown: Vec<_> = calls.iter().map(|problem| problem.call()).collect();
    assert_eq!(shown, ["sortandmap(i,0,x*y*z,\"dp\",0)", "sortandmap(IMAG,1,z*y*x,\"dp\",0)"]);
    assert!(recognise(session));
    assert_eq!(
        value("> ring r=0,(x,y),dp;\n> ideal i=x2,y3;\n> i;\ni[1]=x2\ni[2]=y3\n> i=i,x;\n> i[3];\nx\n>"),
        "x2,y3,x"
    );
    assert!(!recognise("ring := Integers; f := ClassShift(0,2);"));
}

#[test]
fn faults_are_shown_at_their_place() {
    let in_ring = |statements: &str| format!("ring r=0,(x,y,z),dp; {statements}");
    let scripts = [
        in_ring("ideal i=x+2xw;"),
        in_ring("sortandmap(x,0,xy,1,yz);"),
        in_ring("sortandmap(x,0,x+y);"),
        in_ring("sortandmap(x,0,xyz,\"wp\",0);"),
        in_ring("poly f=((x+1)^45*(y+1)^45)^2;"),
        in_ring("poly f=x^70000;"),
        in_ring("poly f=(9^9999)^9999;"),
        in_ring("poly f=3 / 2*x;"),
        in_ring("poly f=x/y;"),
        in_ring("ideal i=[x,y];"),
        in_ring("ideal i=x; ideal j=std(i);"),
        in_ring("poly f=x+"),
        in_ring(&format!("poly f={}x;", "(".repeat(300))),
        in_ring(""),
        "ring r=7,x,dp; poly f=1/14*x;".into(),
        "ring r=32004,x,dp;".into(),
        "ring r=(0,a),x,dp;".into(),
        "ring r=real,x,dp;".into(),
        "ring r=0,(x,y,x),dp;".into(),
        "ring r=0,(x(1..200)(1..200)),dp;".into(),
        "ring r=0,x,pd;".into(),
        "poly f=1;".into(),
    ];
    let rendered = move || {
        scripts
            .map(|script| read(&script, Variant::Documented).unwrap_err().render("script", &script))
            .join("\n")
    };
    insta::assert_snapshot!(crate::engine::threads::spawn("reader", rendered).unwrap().join().unwrap());
}

#[test]
fn mutated_scripts_are_read_or_refused_at_a_place() {
    let seed = "ring r=7,(x,y,z(1..2)),(dp(2),lp); int n=2; poly f=(x+2/3y2)^n-z(1); \
        module m=[f,1],x*gen(2); m[3]=f; def R=sortandmap(m,1,xy,0,\"ds\",1); setring R; IMAG; kill R;";
    let mut random = fastrand::Rng::with_seed(5);
    for _ in 0..3000 {
        let script = mutated(&mut random, seed, "()[],;=^*/\"0é−\n.");
        match read(&script, Variant::Documented) {
            Err(fault) => assert!(script.get(fault.span.clone()).is_some(), "{script}"),
            Ok(calls) => {
                let mut printed = Vec::new();
                Report::new(&calls[0], &calls[0].valuations(), Variant::Documented)
                    .write_script(&mut printed)
                    .unwrap();
                assert!(read(str::from_utf8(&printed).unwrap(), Variant::Documented).is_ok(), "{script}");
            }
        }
    }
}
