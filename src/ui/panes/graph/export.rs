//! The files that the Graph pane can save.

use std::sync::Arc;

use crate::engine::rcwa::dynamics::portrait::{Format, Portrait};
use crate::ui::Export;

const FORMATS: [(&str, &str, Format); 6] = [
    ("Graph as DOT", "graph.dot", Format::Dot),
    ("Graph as JSON", "graph.json", Format::Json),
    ("Graph as text", "graph.txt", Format::Text),
    ("Matrix as TSV", "matrix.tsv", Format::MatrixTsv),
    ("Matrix as LaTeX", "matrix.tex", Format::MatrixLatex),
    ("Matrix as PNG", "matrix.png", Format::MatrixPng),
];

pub fn offered(portrait: &Arc<Portrait>) -> Vec<Export> {
    let export = |(label, name, format)| {
        let portrait = portrait.clone();
        Export::new(label, name, move |out, _| Ok(portrait.write(format, out)?))
    };
    FORMATS
        .into_iter()
        .filter(|(.., format)| portrait.vertices.len() <= format.most_classes())
        .map(export)
        .collect()
}
