//! What the Table pane copies and saves.

use serde_json::{Value, json};

use super::relation::{FACTOR_HEADS, factor_cells};
use super::window::Spot;
use super::{Open, View};
use crate::engine::renumber::relation::Factor;
use crate::engine::renumber::{Fault, Field, Index, Radix};
use crate::engine::text::printable;
use crate::ui::Export;

const HEADS: [&str; 5] = ["index", "p", "r", "side", "kind"];

/// The fields of a row under [`HEADS`].
fn fields(open: &Open, spot: &Spot) -> ([Field; 4], &'static str) {
    let row = spot.row();
    let [p, r, side] = row.column.map_or([Field::Unknown; 3], |column| open.table.fields_of(column));
    let kind = row.column.map_or("damaged", |column| column.kind().name());
    ([row.index.map_or(Field::Unknown, Field::Number), p, r, side], kind)
}

fn cells(open: &Open, spot: &Spot, radix: Radix) -> [String; 5] {
    let ([index, p, r, side], kind) = fields(open, spot);
    [index.show(radix), p.show(radix), r.show(radix), side.show(Radix::Decimal), kind.into()]
}

fn fault_line(fault: &Fault) -> String {
    format!("{}\t{}", fault.line, printable(&fault.message))
}

fn factor_line(factor: &Factor, radix: Radix) -> String {
    factor_cells(factor, radix).join("\t")
}

pub fn selection(open: &Open, radix: Radix) -> Option<String> {
    match open.view {
        View::Runs | View::Details => Some(cells(open, open.window.selection()?, radix).join("\t")),
        View::Faults => open.faults().get(open.verdict.as_ref()?.cursor.selected()).map(fault_line),
        View::Relation => {
            let listed = open.relation.as_ref()?;
            listed
                .report
                .breakdown
                .factors
                .get(listed.cursor.selected())
                .map(|factor| factor_line(factor, radix))
        }
        View::Statistics => Some(open.statistics.as_ref()?.to_json().to_string()),
    }
}

pub fn offered(open: &Open) -> Vec<Export> {
    match (open.view, &open.statistics) {
        (View::Faults, _) => {
            let lines = open.faults().iter().map(|fault| fault_line(fault) + "\n");
            vec![Export::text(
                "The faults as TSV",
                "faults.tsv",
                "line\tfault\n".to_owned() + &lines.collect::<String>(),
            )]
        }
        (View::Relation, _) => {
            let factors = open.relation.iter().flat_map(|listed| &listed.report.breakdown.factors);
            let lines = [FACTOR_HEADS.join("\t")]
                .into_iter()
                .chain(factors.map(|factor| factor_line(factor, Radix::Decimal)));
            vec![Export::text(
                "The relation's ideals as TSV",
                "relation.tsv",
                lines.map(|line| line + "\n").collect(),
            )]
        }
        (View::Statistics, Some(statistics)) => {
            vec![Export::text(
                "The statistics as JSON",
                "statistics.json",
                format!("{:#}\n", statistics.to_json()),
            )]
        }
        _ => {
            let table = open.table.clone();
            vec![
                Export::text("The rows in view as TSV", "rows.tsv", joined(open, "\t", "\n")),
                Export::text("The rows in view as JSON", "rows.json", format!("{:#}\n", to_json(open))),
                Export::text("The rows in view as LaTeX", "rows.tex", to_latex(open)),
                Export::new("The whole table as TSV", "ideals.tsv", move |mut out, budget| {
                    Ok(table.write_listing(0..Index::MAX, &mut out, budget).map(drop)?)
                }),
            ]
        }
    }
}

/// The heads and the rows in view. No cell has text from the file, so none needs escaping.
fn joined(open: &Open, between_cells: &str, row_end: &str) -> String {
    let rows = open.window.spots.iter().map(|spot| cells(open, spot, Radix::Decimal).join(between_cells));
    [HEADS.join(between_cells)].into_iter().chain(rows).map(|row| row + row_end).collect()
}

fn to_latex(open: &Open) -> String {
    let rows = joined(open, " & ", " \\\\\n").replacen('\n', " \\hline\n", 1);
    format!("\\begin{{tabular}}{{rrrrl}}\n{rows}\\end{{tabular}}\n")
}

fn to_json(open: &Open) -> Value {
    let row = |spot| {
        let (fields, kind) = fields(open, spot);
        let [index, p, r, side] = fields.map(Field::number);
        json!({ "index": index, "p": p, "r": r, "side": side, "kind": kind })
    };
    open.window.spots.iter().map(row).collect()
}
