//! Finds the input in a GAP session that was pasted with its prompts and its output.

use std::borrow::Cow;

const PROMPT: &str = "gap>";

/// What follows `gap>` or the continuation prompt `>` on a line of input; `None` for output.
pub fn typed_part(line: &str, after_input: bool) -> Option<&str> {
    let line = line.trim_start_matches([' ', '\t', '\u{feff}']);
    line.strip_prefix(PROMPT).or_else(|| line.strip_prefix('>').filter(|_| after_input))
}

/// Whether the first line that is neither blank nor a comment has a prompt, or a later one starts with one.
pub fn is_transcript(text: &str) -> bool {
    let mut lines = text.lines().filter(|line| !line.trim().is_empty() && !line.trim().starts_with('#'));
    lines.next().is_some_and(|first| typed_part(first, false).is_some())
        || lines.any(|line| line.starts_with("gap> "))
}

/// Replaces prompts and output with spaces, so that every place in the text stays where it was.
pub fn input_only(text: &str) -> Cow<'_, str> {
    if !is_transcript(text) {
        return Cow::Borrowed(text);
    }
    let mut input = String::with_capacity(text.len());
    let (mut after_input, mut unfinished, mut prompted) = (false, false, false);
    for line in text.split_inclusive('\n') {
        let at_prompt = typed_part(line, after_input);
        prompted |= at_prompt.is_some();
        // Manuals leave out the continuation prompt, so a statement also goes on until its semicolon. And a
        // selection often starts just after the first prompt.
        let typed = at_prompt.or((unfinished || !prompted && code_of(line).ends_with(';')).then_some(line));
        after_input = typed.is_some();
        let code = code_of(typed.unwrap_or_default());
        unfinished = !code.is_empty() && !code.ends_with(';') && !code.starts_with('?');
        let kept = typed.unwrap_or(if line.ends_with('\n') { "\n" } else { "" });
        // Blanks would split a number or string that the line before continues with a backslash.
        if input.ends_with("\\\n") {
            input += at_prompt.and_then(|typed| typed.strip_prefix(' ')).unwrap_or(kept);
        } else {
            input.extend(std::iter::repeat_n(' ', line.len() - kept.len()));
            input += kept;
        }
    }
    Cow::Owned(input)
}

/// The same for showing, without the blanks that stand for prompts and output.
pub fn tidied(text: &str) -> Cow<'_, str> {
    if !is_transcript(text) {
        return Cow::Borrowed(text);
    }
    let input = input_only(text);
    Cow::Owned(Vec::from_iter(input.lines().map(str::trim).filter(|line| !line.is_empty())).join("\n"))
}

fn code_of(line: &str) -> &str {
    line.split('#').next().unwrap_or_default().trim()
}
