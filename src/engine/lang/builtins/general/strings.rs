//! Strings, which are lists of characters: the list functions apply to them too.

use super::prelude::*;

builtins!(
    /// What `Print` would show. A width pads it on the left, and a negative one on the right.
    /// > String(2/3, 5)
    /// "  2/3"
    fn String(value: Value, width: Option<i64>) {
        if let (Some(word), None) = (value.as_word(), width) {
            return Ok(List::from_text(itoa::Buffer::new().format(word)));
        }
        let (text, width) = (value.render(Style::Print)?, width.unwrap_or(0));
        reserve_entries(text.len().max(width.unsigned_abs() as usize), size_of::<char>() + 2)?;
        let padding = " ".repeat((width.unsigned_abs() as usize).saturating_sub(text.chars().count()));
        List::from_text(&if width < 0 { text + &padding } else { padding + &text })
    }

    /// Whether the value is a list of characters.
    /// > IsString("")
    /// true
    fn IsString(value: Value) {
        value.get::<String>().is_some()
    }

    /// Whether the value is a character.
    /// > IsChar('a')
    /// true
    fn IsChar(value: Value) {
        matches!(value, Value::Char(_))
    }

    /// Whether the character is one of 0 to 9.
    /// > Filtered("3n+1", IsDigitChar)
    /// "31"
    fn IsDigitChar(c: char) {
        c.is_ascii_digit()
    }

    /// Whether the character is a letter.
    /// > Filtered("3n+1", IsAlphaChar)
    /// "n"
    fn IsAlphaChar(c: char) {
        c.is_alphabetic()
    }

    /// The code of a character.
    /// > IntChar('a')
    /// 97
    fn IntChar(c: char) {
        u32::from(c)
    }

    /// The character with this code.
    /// > CharInt(97)
    /// 'a'
    fn CharInt(code: u32) {
        char::from_u32(code).ok_or_else(|| Error::new("no character has this code"))?
    }

    /// The string in capitals.
    /// > UppercaseString("rcwa")
    /// "RCWA"
    fn UppercaseString(text: String) {
        text.to_uppercase()
    }

    /// The string in small letters.
    /// > LowercaseString("RCWA")
    /// "rcwa"
    fn LowercaseString(text: String) {
        text.to_lowercase()
    }

    /// Cuts the string at each of the separators, and at each run of the characters in `blanks`.
    /// > SplitString("1,2,,3", ",")
    /// [ "1", "2", "", "3" ]
    fn SplitString(text: String, separators: Value, blanks: Option<Value>) {
        let characters =
            |given: Value| given.get::<char>().map_or_else(|| given.to::<String>(), |only| Ok(only.into()));
        let (separators, blanks) =
            (characters(separators)?, blanks.map(characters).transpose()?.unwrap_or_default());
        let parts = List::default();
        for part in text.split_inclusive(|symbol| separators.contains(symbol) || blanks.contains(symbol)) {
            let word = part.trim_end_matches(|symbol| separators.contains(symbol) || blanks.contains(symbol));
            if !word.is_empty() || !part.ends_with(|symbol| blanks.contains(symbol)) {
                reserve_entries(1, SMALL_LIST_BYTES)?;
                parts.push(Value::text(word))?;
            }
        }
        parts
    }

    /// The entries as strings, joined by the separator or by commas.
    /// > JoinStringsWithSeparator([1, 2, 3], " + ")
    /// "1 + 2 + 3"
    fn JoinStringsWithSeparator(cx: &mut Context, list: List, separator: Option<String>) {
        let (joined, separator) = (List::from_text(""), separator.unwrap_or_else(|| ",".into()));
        for (index, entry) in list.iter().enumerate() {
            cx.step()?;
            let before = if index > 0 { &separator } else { "" };
            joined.append(&List::from_text(&format!("{before}{}", entry.render(Style::Print)?)))?;
        }
        joined
    }

    /// The string with each `old` replaced by `new`.
    /// > ReplacedString("3n+1", "3", "5")
    /// "5n+1"
    fn ReplacedString(text: String, old: String, new: String) {
        if old.is_empty() {
            bail!("the string to replace is empty");
        }
        reserve_entries(text.len() + text.matches(&old).count() * new.len(), size_of::<char>() + 2)?;
        text.replace(&old, &new)
    }

    /// The string with single spaces between its words, and none at the ends.
    /// > NormalizedWhitespace(" a \n b ")
    /// "a b"
    fn NormalizedWhitespace(text: String) {
        text.split_whitespace().collect::<Vec<_>>().join(" ")
    }

    /// The string without a line end at its end.
    /// > Chomp("line\n")
    /// "line"
    fn Chomp(text: String) {
        text.strip_suffix("\r\n").or_else(|| text.strip_suffix('\n')).unwrap_or(&text).to_owned()
    }

    /// An integer in hexadecimal, as renumbering tables store it.
    /// > HexStringInt(0x1f + 2)
    /// "21"
    fn HexStringInt(n: Int) {
        format!("{:X}", *n.big())
    }

    /// The integer that hex digits spell.
    /// > IntHexString("1f")
    /// 31
    fn IntHexString(text: String) {
        Int::from(
            rug::Integer::from_str_radix(&text, 16).map_err(|_| Value::text(&text).is_not("hex digits"))?,
        )
    }
);
