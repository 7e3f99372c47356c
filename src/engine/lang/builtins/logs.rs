//! Logs of a session, as text and as a web page.

use super::general::printing::{read_file, write_file};
use super::prelude::*;
use crate::engine::lang::eval::Draft;
use crate::engine::lang::syntax::transcript::typed_part;
use crate::engine::text::markup_text;

builtins!(
    /// Logs the statements that follow, and all they show, to a file. Without a file it ends the log.
    /// > log := TemporaryFile("log.txt");; LogTo(log); 6 * 7; LogTo(); Print(StringFile(log))
    /// 42
    /// gap> 6 * 7;
    /// 42
    /// gap> LogTo();
    fn LogTo(cx: &mut Context, file: Option<String>) {
        cx.drafts().save_log()?;
        cx.drafts().lock().log = None;
        if let Some(file) = &file {
            write_file(file, "")?;
        }
        cx.drafts().lock().log = file.map(Draft::new)
    }

    /// Writes a log as a web page beside it, with input and output told apart, and returns the page's name.
    /// > log := TemporaryFile("log.txt");; PrintTo(log, "gap> 1 < 2;\ntrue\n");
    /// > PositionSublist(StringFile(Log2HTML(log)), "1 &lt; 2;") <> fail
    /// true
    fn Log2HTML(log: String) {
        let page =
            format!("{}.html", log.strip_suffix(".log").or_else(|| log.strip_suffix(".txt")).unwrap_or(&log));
        write_file(&page, &html(log.rsplit('/').next().unwrap_or_default(), &read_file(&log)?))?;
        page
    }
);

fn html(title: &str, log: &str) -> String {
    const STYLE: &str =
        ":root { color-scheme: light dark } .prompt { opacity: .55 } kbd { font-weight: bold }";
    let (mut body, mut after_input) = (String::new(), false);
    for line in log.lines() {
        let typed = typed_part(line, after_input);
        after_input = typed.is_some();
        body += &match typed {
            Some(typed) => {
                let prompt = markup_text(&line[..line.len() - typed.len()]);
                format!("<span class=\"prompt\">{prompt}</span><kbd>{}</kbd>\n", markup_text(typed))
            }
            None => format!("<samp>{}</samp>\n", markup_text(line)),
        };
    }
    let title = markup_text(title);
    format!(
        "<!DOCTYPE html>\n<meta charset=\"utf-8\">\n<title>{title}</title>\n<style>{STYLE}</style>\n<pre>\n{body}</pre>\n"
    )
}
