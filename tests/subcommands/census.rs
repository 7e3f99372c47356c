//! `modscope census`, against the figures that Stefan Kohl publishes with his RCWA package and against `eval`.

use super::run;

fn rows(output: &str) -> Vec<(&str, &str)> {
    output.lines().map(|line| line.split_once('\t').unwrap()).collect()
}

fn evaluated(program: &str) -> String {
    run("eval -", program).1.split_whitespace().collect()
}

#[test]
fn every_row_has_the_order_that_size_gives() {
    // These are more than one batch, so that some rows are taken over from their mirror images.
    let (status, output, messages) = run("census --max-modulus 5", "");
    assert_eq!((status, messages.as_str()), (0, ""));
    let rows = rows(&output);
    assert_eq!((rows.len(), rows[0].0), (24 * 23 * 22 / 6, "0,2,1,2 0,2,1,4 0,2,3,4"));
    let (triples, orders): (Vec<_>, Vec<_>) = rows.into_iter().rev().step_by(23).unzip();
    let triples = triples.join("]],[[").replace(' ', "],[");
    let sizes =
        evaluated(&format!("List([[[{triples}]]], triple -> Size(Group(List(triple, ClassTransposition))))"));
    assert_eq!(sizes, format!("[{}]", orders.join(",")));
}

#[test]
fn the_largest_published_order_is_found() {
    let program = "G := Group(List([[1,5,4,5], [0,3,1,6], [3,4,0,6]], ClassTransposition));; Size(G)";
    let order = evaluated(program);
    assert_eq!((order.len(), &order[..20]), (225, "71650335897938526975"));
}

#[test]
fn the_products_of_two_have_the_published_orders() {
    let program = "LoadDatabaseOfProductsOf2ClassTranspositions();; Collected(CTProducts.CTPairsOrders)";
    let published =
        "[[2,165],[3,255],[4,173],[6,693],[10,2],[12,345],[15,4],[20,10],[30,120],[60,44],[infinity,535]]";
    assert_eq!(evaluated(program), published);
}

#[test]
fn a_group_that_runs_out_of_time_is_listed_as_undecided() {
    let (status, output, _) = run("census --max-modulus 3 --time-limit 0.000000001", "");
    assert_eq!((status, rows(&output)[3]), (3, ("0,3,1,3 0,3,2,3 1,3,2,3", "undecided")));
    assert_eq!(run("census --max-modulus 1", "").0, 2);
}
