use super::*;
use crate::engine::presolve::Report;
use crate::engine::testing::mutated;

/// The generators of the object that the script sorts last, in the ring as declared.
fn value(script: &str) -> String {
    let calls = read(script, Variant::Documented)
        .unwrap_or_else(|fault| panic!("{}", fault.render("", script)))
        .calls;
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

fn in_xyz(statements: &str) -> String {
    value(&format!("ring r=0,(x,y,z),dp; {statements};"))
}

/// Singular 4.3.1 gives these generators, in this order.
#[test]
fn ideals_are_built_as_in_singular() {
    for (statements, expected) in [
        ("ideal i=(x2+y,y3),(z)", "x2+y,y3,z"),
        ("ideal a=x,0,y,2x; ideal i=a+ideal(z,-y)+x2", "x,y,z,x2"),
        ("ideal a=x,y; ideal i=a+3", "1"),
        ("ideal a=x,0,y; ideal i=a*a", "x2,xy,y2"),
        ("ideal a=x,0,y; ideal i=2z*a", "2xz,0,2yz"),
        ("ideal a=x,0,y,x,2x; ideal i=a^2", "x2,xy,2x2,y2,2xy,4x2"),
        ("poly f,g; f=x2+y; g=y5; poly h(1..2)=z,1; ideal i=f,g,h(2..1)", "x2+y,y5,1,z"),
        ("ideal i=jacob(x4+xy2),diff(x2y,y),subst(x2y+z,x,y,y,z+1)", "4x3+y2,2xy,0,x2,z3+3z2+4z+1"),
        ("module m=jacob(ideal(x2y,z3+x))", "2xy*gen(1)+gen(2),x2*gen(1),3z2*gen(2)"),
        ("ideal i=maxideal(2),cyclic(3)", "z2,yz,y2,xz,xy,x2,x+y+z,xy+xz+yz,xyz-1"),
        ("matrix m[2][2]=0,x,y; m[2,2]=z; ideal i=det(m),m*transpose(m)", "-xy,x2,xz,xz,y2+z2"),
        ("ideal i=(x2-y2)/(x-y),[x,y][2],x^(7 div 2)", "x+y,y,x3"),
        ("int x=3; poly f=x+y", "y+3"),
        ("ideal i=x,y2+z; ring s=5,(z,y),lp; ideal j=imap(r,i),fetch(r,i)", "0,y2+z,z,y2"),
        ("ideal i; for(int k=1;k<9;k++){ if(k%2==0){i=i+x^k;} else {if(k>5){break;}} }", "x2,x4,x6"),
        ("ideal i; int k=nvars(basering); while(k){ i[size(i)+1]=var(k); k--; }", "z,y,x"),
    ] {
        assert_eq!(in_xyz(statements), expected, "{statements}");
    }
    assert_eq!(value("intvec w=2,3; ring r=0,(x(1,2),x'),wp(w); poly f=x(1,2)^3+x';"), "x(1,2)^3+x'");
}

#[test]
fn coefficients_are_cancelled_and_spelt_as_in_singular() {
    for (ring, polynomial, expected) in [
        ("integer,(x,y),dp", "6x3-4y+(4x)/2", "6x3+2x-4y"),
        (
            "(0,a,b),(x,y),dp",
            "(a2-b2)/(a+b)*x+1/a*y+(a/3+1/2)*x2-2/3*y2",
            "(2a+3)/6*x2-2/3*y2+(a-b)*x+1/(a)*y",
        ),
        ("(0,a,b),(x,y),dp", "a/(1-b)*xy-1/(2a+4b2)+subst(abx,a,2)", "(-a)/(b-1)*xy+(2b)*x-1/(2a+4b2)"),
        ("(7,a),(x,y),dp", "(3a)/(2a2+4)*xy+1/(2a+1)*y", "(-2a)/(a2+2)*xy-3/(a-3)*y"),
        ("(0,t(1..2)),x,dp", "t(1)*x2-t(2)^2", "(t(1))*x^2+(-t(2)^2)"),
        ("(0,a),(x,y),dp; minpoly=2a2+2", "a3*x+1/(a+1)*y+a2", "(-a)*x+(-1/2a+1/2)*y-1"),
    ] {
        assert_eq!(value(&format!("ring r={ring}; poly f={polynomial};")), expected);
    }
}

#[test]
fn a_large_quotient_of_coprime_parts_is_kept() {
    let quotient = "(a+b+c+d+1)^2*(ab-cd+3)^2/(a2+b2c-d+2)^3";
    let script = format!(
        "ring r=(0,a,b,c,d),x,dp; number q={quotient}; poly f=q*x*(a2+b2c-d+2)^3/(ab-cd+3)^2/(a+b+c+d+1);"
    );
    assert_eq!(value(&script), "(a+b+c+d+1)*x");
}

#[test]
fn an_ideal_may_grow_line_by_line() {
    for line in ["i[K]=x^K+z;", "i=i,x^K+z;"] {
        let lines: String = (2..=2000).map(|k| line.replace('K', &k.to_string())).collect();
        assert!(in_xyz(&format!("ideal i=y; {lines}")).ends_with("x1999+z,x2000+z"));
    }
}

#[test]
fn what_the_call_does_not_need_is_skipped_with_a_note() {
    let script = "LIB \"tst.lib\"; tst_init();\nring r=0,(x,y),dp; ideal i(1)=x2,y; int n=1;\n\
        proc twice(ideal i) \"doubles\" { int n=2; return(n*i); }\nideal i(2)=std(i(1));\n\
        if(dim(i(2))>0){ poly f=twice(i(1)); }\nelse { f=1; }\nring s=real,t,lp; ideal i(1)=t; setring r;\n\
        print(sortvars(i(1),n)); ideal i(2)=x; sortandmap(i(2));";
    let Script { calls, notes } = read(script, Variant::Documented).unwrap();
    assert_eq!(
        Vec::from_iter(calls.iter().map(Problem::call)),
        ["sortandmap(i(1),1,x*y,\"dp\",0)", "sortandmap(i(2),0,x*y,\"dp\",0)"]
    );
    insta::assert_snapshot!(notes.join("\n"));
    let notes = read("ring r; ideal i=x; ideal j=std(i);", Variant::Documented).unwrap().notes;
    assert_eq!(notes[1], "there is no call; `i` is the last object that was read");
}

#[test]
fn a_call_that_needs_a_skipped_statement_names_it() {
    for (statements, blamed) in [
        ("i=std(i); ideal j=i; i=j+x;", "i=std(i)"),
        ("i[2]=lead(x+y);", "i[2]="),
        ("def xy=timer(); i=xy;", "def xy="),
        ("poly f; f,i=reduce(x,i),y;", "f,i="),
        ("if(dim(i)){ if(1){i=y;} }", "if(dim(i))"),
        ("for(int k=1;k<3;k++){ if(dim(i)){break;} i=i,y; }", "if(dim(i))"),
        ("for(int k=1;k<3;k++){ continue; i=y; }", "continue"),
        ("poly f(1); for(int k=1;k<deg(x);k++){ f(k)=x; } i=f(1);", "for(int k"),
        ("proc outer { inner(); } proc inner { i=y; } outer();", "outer()"),
        ("execute(\"i=y;\");", "execute("),
        ("< \"more.sing\";", "more.sing"),
        ("string name=\"i\"; `name`=y;", "name`=y"),
        ("qring q=std(i); ideal i=y;", "qring q"),
        ("def s=changeord(); setring s; ideal i=y;", "def s="),
        ("if(dim(i)){ sortandmap(x); }", "if(dim(i))"),
    ] {
        let script = format!("ring r=0,(x,y),dp; ideal i=x; {statements} sortandmap(i);");
        let message = read(&script, Variant::Documented).map(|_| statements).unwrap_err().message;
        assert!(message.starts_with("the result depends on") && message.contains(blamed), "{message}");
    }
}

#[test]
fn an_endless_loop_ends_and_spoils_only_what_it_changes() {
    let padding = " ".repeat(100_000);
    let script = format!("ring r; ideal i=x; poly f; while(1){{ f=y;{padding} }}");
    assert_eq!(value(&format!("{script} sortandmap(i);")), "x");
    assert!(
        read(&format!("{script} sortandmap(f);"), Variant::Documented).unwrap_err().message.contains("steps")
    );
}

#[test]
fn a_pasted_session_runs_and_each_call_counts() {
    let session = "> LIB \"presolve.lib\"; /* a; b */\n> ring s;\n> ideal i=x3 − y2, // first\n. x·z;\n\
        def R=sortandmap(i);\n==> // wrapped \\\n  text\nshow(R); setring R; IMAG;\n\
        def S=sortandmap(IMAG,1); kill R; setring s; quit; anything";
    let calls = read(session, Variant::Documented).unwrap().calls;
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
        in_ring("ideal i=x; ideal j=std(i); sortandmap(j);"),
        in_ring("poly g=x; ideal i=x,y sortandmap(i);"),
        in_ring("proc p { sortandmap(x); } ideal i=x;"),
        in_ring("ideal i=x; if(1) { i=y;"),
        in_ring("poly f=x+"),
        in_ring(&format!("poly f={}x;", "(".repeat(300))),
        in_ring(""),
        "ring r=7,x,dp; poly f=1/14*x;".into(),
        "ring r=32004,x,dp;".into(),
        "ring r=(9,a),x,dp;".into(),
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
    insta::assert_snapshot!(crate::engine::threads::on_deep_stack("reader", rendered).unwrap());
}

#[test]
fn mutated_scripts_are_read_or_refused_at_a_place() {
    let seed = "ring r=7,(x,y,z(1..2)),(dp(2),lp); int n=2; poly f=(x+2/3y2)^n-z(1); \
        module m=[f,1],x*gen(2); m[3]=f; def R=sortandmap(m,1,xy,0,\"ds\",1); setring R; IMAG; kill R; \
        ring s=(0,a),x,lp; ideal i=x/(a+1); proc p(){ i=1; } if(n>1){ i[2]=std(i); } else { n++; } valvars(x);";
    let mut random = fastrand::Rng::with_seed(5);
    for _ in 0..1000 {
        let script = mutated(&mut random, seed, "(){}[],;=^*/\"0é−\n.");
        match read(&script, Variant::Documented) {
            Err(fault) => assert!(script.get(fault.span.clone()).is_some(), "{script}"),
            Ok(Script { calls, .. }) => {
                let mut printed = Vec::new();
                Report::new(&calls[0], &calls[0].valuations(), Variant::Documented)
                    .write_script(&mut printed)
                    .unwrap();
                assert!(read(str::from_utf8(&printed).unwrap(), Variant::Documented).is_ok(), "{script}");
            }
        }
    }
}
