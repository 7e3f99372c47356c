//! The files that the Trajectory pane can save.

use super::{Trajectory, View};
use crate::engine::rcwa::dynamics::listing::Format;
use crate::ui::Export;

pub fn offered(pane: &Trajectory) -> Vec<Export> {
    let mut exports = Vec::new();
    if let Some(survey) = pane.survey.as_ref().filter(|_| pane.view == View::Survey) {
        let (text, json) = (survey.findings.clone(), survey.findings.clone());
        exports.push(Export::new("Survey as text", "survey.txt", move |out, _| Ok(text.write_text(out)?)));
        exports.push(Export::new("Survey as JSON", "survey.json", move |out, _| Ok(json.write_json(out)?)));
    } else if let Some(walk) = &pane.walk {
        for (label, name, format) in [
            ("Steps as TSV", "trajectory.tsv", Format::Tsv),
            ("Terms as JSON", "trajectory.json", Format::Json),
        ] {
            let trail = walk.trail.clone();
            exports.push(Export::new(label, name, move |out, budget| Ok(trail.write(format, out, budget)?)));
        }
        let trail = walk.trail.clone();
        exports.push(Export::new("Heights as PNG", "trajectory.png", move |out, _| {
            Ok(trail.outline().plot()?.write_png(out)?)
        }));
    }
    if let Some(given) = &pane.given {
        let (latex, source) = (given.mapping.clone(), given.mapping.clone());
        exports.push(Export::new("Mapping as LaTeX", "mapping.tex", move |out, budget| {
            Ok(out.write_all(latex.latex(budget)?.as_bytes())?)
        }));
        exports.push(Export::new("Mapping as text", "mapping.rcwa", move |out, budget| {
            Ok(writeln!(out, "{}", source.source(budget)?)?)
        }));
    }
    exports
}
