//! Values as text, in the forms that GAP gives them.

use super::{Body, Closure, Function, List, Record, Value};
use crate::engine::budget::Budget;
use crate::engine::lang::error::{Result, bail};
use crate::engine::lang::limits::{MAX_PRINTED_BYTES, deeper};
use crate::engine::memory;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// Short, for the console.
    View,
    /// Complete, and where possible readable as input.
    Print,
    /// Laid out for reading.
    Display,
}

impl Value {
    /// The short form; if even that is too long, a description.
    pub fn view(&self) -> String {
        self.render(Style::View).unwrap_or_else(|error| format!("<{error}>"))
    }

    pub fn render(&self, style: Style) -> Result<String> {
        self.shown(style, None)
    }

    /// The same, given up when a budget ends: each entry of a long list may take milliseconds.
    pub fn shown(&self, style: Style, budget: Option<&Budget>) -> Result<String> {
        match self {
            Value::List(list) if style != Style::View && list.is_text() => {
                Ok(list.to_text().unwrap_or_default())
            }
            Value::List(rows) if style == Style::Display && is_table(rows) => table(rows),
            _ => Printer { text: String::new(), style, limit: MAX_PRINTED_BYTES, budget }.print(self),
        }
    }

    pub(super) fn render_within(&self, style: Style, limit: usize) -> Result<String> {
        Printer { text: String::new(), style, limit, budget: None }.print(self)
    }
}

struct Printer<'a> {
    text: String,
    style: Style,
    limit: usize,
    budget: Option<&'a Budget>,
}

impl Printer<'_> {
    fn print(mut self, value: &Value) -> Result<String> {
        self.value(value, 0)?;
        Ok(self.text)
    }

    fn write(&mut self, text: &str) -> Result<()> {
        let length = self.text.len() + text.len();
        if length > self.limit {
            bail!("the value is too long to print: the limit is {} MiB", self.limit >> 20);
        }
        if length > self.text.capacity() {
            memory::reserve(2 * length)?;
        }
        self.text += text;
        Ok(())
    }

    fn value(&mut self, value: &Value, depth: usize) -> Result<()> {
        if let Some(budget) = self.budget.filter(|_| depth > 0 && value.as_word().is_none()) {
            budget.check()?;
        }
        match value {
            Value::Nothing => Ok(()),
            Value::Word(word) => self.write(itoa::Buffer::new().format(*word)),
            Value::Big(number) => self.write(&number.to_string()),
            Value::Fraction(fraction) => self.write(&fraction.to_string()),
            Value::Infinity => self.write("infinity"),
            Value::NegativeInfinity => self.write("-infinity"),
            Value::Float(number) => {
                self.write(&float(number.get(), if self.style == Style::View { 6 } else { 16 }))
            }
            Value::True => self.write("true"),
            Value::False => self.write("false"),
            Value::Fail => self.write("fail"),
            Value::Char(symbol) => self.write(&quoted(&symbol.get().to_string(), '\'')),
            Value::List(list) => self.list(list, deeper(depth)?),
            Value::Record(record) => self.record(record, deeper(depth)?),
            Value::Function(function) => self.function(function),
            Value::Object(_) if let Some(name) = value.name().filter(|_| self.style == Style::View) => {
                self.write(&name)
            }
            Value::Object(object) if depth > 0 && self.style == Style::Display => {
                self.write(&object.render(Style::Print)?)
            }
            Value::Object(object) => self.write(&object.render(self.style)?),
        }
    }

    fn list(&mut self, list: &List, depth: usize) -> Result<()> {
        if list.is_text() {
            return self.write(&quoted(&list.to_text().unwrap_or_default(), '"'));
        }
        if let Some(range) = list.range().filter(|range| range.length > 2) {
            let second = if range.step == 1 { String::new() } else { format!(", {}", range.at(1)) };
            return self.write(&format!("[ {}{second} .. {} ]", range.first, range.at(range.length - 1)));
        }
        self.write("[ ")?;
        for index in 0..list.len() {
            let entry = list.get(index);
            if index > 0 {
                self.write(if entry.is_some() { ", " } else { "," })?;
            }
            self.value(&entry.unwrap_or_default(), depth)?;
        }
        self.write(" ]")
    }

    fn record(&mut self, record: &Record, depth: usize) -> Result<()> {
        self.write("rec( ")?;
        for (index, (name, value)) in record.components().iter().enumerate() {
            self.write(if index > 0 { ", " } else { "" })?;
            let plain = !name.is_empty() && name.chars().all(crate::engine::lang::syntax::is_name_symbol);
            self.write(&if plain { format!("{name} := ") } else { format!("({}) := ", quoted(name, '"')) })?;
            self.value(value, depth)?;
        }
        self.write(" )")
    }

    fn function(&mut self, function: &Function) -> Result<()> {
        match function.body() {
            Body::Builtin { name, .. } if self.style == Style::View => {
                self.write(&format!("<built-in function {name}>"))
            }
            Body::Builtin { name, .. } => self.write(name),
            Body::Closure(Closure { code, .. }) if self.style == Style::View => {
                let rest = if code.arity.is_none() { "..." } else { "" };
                self.write(&format!("function( {}{rest} ) ... end", code.parameters.join(", ")))
            }
            Body::Closure(Closure { code, .. }) => self.write(&code.source.text[code.span.range()]),
        }
    }
}

fn quoted(text: &str, quote: char) -> String {
    let mut quoted = String::from(quote);
    for symbol in text.chars() {
        match symbol {
            '\n' | '\t' | '\r' | '\\' => quoted.extend(symbol.escape_default()),
            _ if symbol == quote => quoted.extend(['\\', quote]),
            _ if symbol.is_control() => quoted += &format!("\\{:03o}", u32::from(symbol)),
            _ => quoted.push(symbol),
        }
    }
    quoted.push(quote);
    quoted
}

/// Like C's `%g`, but always with a point, so that it reads back as a float.
fn float(number: f64, digits: usize) -> String {
    if !number.is_finite() {
        return number.to_string().to_lowercase();
    }
    let trimmed =
        |text: &str| if text.contains('.') { text.trim_end_matches('0').into() } else { format!("{text}.") };
    let scientific = format!("{number:.*e}", digits - 1);
    let (mantissa, exponent) = scientific.split_once('e').unwrap_or((&scientific, "0"));
    match exponent.parse::<i32>().unwrap_or_default() {
        exponent if (-4..digits as i32).contains(&exponent) => {
            trimmed(&format!("{number:.*}", (digits as i32 - 1 - exponent) as usize))
        }
        exponent => format!("{}e{exponent:+03}", trimmed(mantissa)),
    }
}

/// Whether the list is a matrix of rationals of a size worth aligning.
fn is_table(rows: &List) -> bool {
    const MAX_CELLS: usize = 1 << 20;
    let width = rows.get(0).and_then(|row| Some(row.as_list()?.len())).unwrap_or(0);
    let is_row =
        |row: &List| row.len() == width && row.is_dense() && row.iter().all(|cell| cell.is_rational());
    (1..=MAX_CELLS).contains(&width.saturating_mul(rows.len()))
        && rows.is_dense()
        && rows.iter().all(|row| row.as_list().is_some_and(is_row))
}

fn table(rows: &List) -> Result<String> {
    let plain = Value::List(rows.clone()).render(Style::Print)?;
    let cells = |row: Value| row.as_list().into_iter().flat_map(List::iter).map(|cell| cell.view()).collect();
    let rows: Vec<Vec<String>> = rows.iter().map(cells).collect();
    let width = rows.iter().flatten().map(String::len).max().unwrap_or(0) + 1;
    if width > 80 {
        return Ok(plain);
    }
    let line =
        |row: &Vec<String>| row.iter().map(|cell| format!("{cell:>width$}")).collect::<Vec<_>>().join(", ");
    Ok(format!("[ [ {} ] ]", rows.iter().map(line).collect::<Vec<_>>().join(" ],\n  [ ")))
}
