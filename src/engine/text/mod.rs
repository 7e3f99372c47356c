//! Text as people save and paste it, and as it is shown to them.

mod encoding;
mod escaping;
mod lines;
mod located;
mod phrases;
mod stream;
mod symbols;

pub use encoding::{MAX_TEXT_BYTES, Narrowed, Utf16, decode, read};
pub use escaping::{markup_text, printable, printable_lines};
pub use lines::{LineStream, MAX_LINE_BYTES, NumberedLine, TooLong};
pub use located::Located;
pub use phrases::{
    aligned, alternatives, counted, grouped, grouped_signed, in_columns, quoted, shorten, suggestions,
};
pub use stream::{is_plain, plain_stream};
pub use symbols::{lowered_digit, plain_symbol, raised, raised_digit};
