//! Colours for terminals that have few, and colours between colours.

use ratatui::style::Color;
use serde::Deserialize;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(try_from = "toml::Value")]
pub enum Depth {
    None,
    Sixteen,
    Indexed,
    #[default]
    Full,
}

/// In the settings file a number of colours needs no quotes.
impl TryFrom<toml::Value> for Depth {
    type Error = String;

    fn try_from(value: toml::Value) -> Result<Depth, String> {
        let name = value.as_str().map_or_else(|| value.to_string(), str::to_lowercase);
        let found = Depth::NAMED.into_iter().find(|(known, _)| *known == name).map(|(_, depth)| depth);
        found.ok_or_else(|| format!("expected one of {}", Depth::NAMED.map(|(name, _)| name).join(", ")))
    }
}

impl Depth {
    pub const NAMED: [(&str, Depth); 4] =
        [("none", Depth::None), ("16", Depth::Sixteen), ("256", Depth::Indexed), ("full", Depth::Full)];

    /// What the values of `TERM` and `COLORTERM` promise.
    pub fn of_terminal(term: &str, colorterm: &str) -> Depth {
        if matches!(colorterm, "truecolor" | "24bit") || term.ends_with("-direct") {
            Depth::Full
        } else if ["256color", "kitty", "alacritty", "foot", "ghostty"].iter().any(|name| term.contains(name))
        {
            Depth::Indexed
        } else if term.starts_with("vt") {
            Depth::None
        } else {
            Depth::Sixteen
        }
    }

    pub fn reduce(self, color: Color) -> Color {
        match (self, color) {
            (Depth::None, _) => Color::Reset,
            (Depth::Indexed, Color::Rgb(red, green, blue)) => nearest_indexed([red, green, blue]),
            (Depth::Sixteen, Color::Rgb(red, green, blue)) => nearest_named([red, green, blue]),
            _ => color,
        }
    }
}

/// The closer of the nearest point of xterm's colour cube and the nearest step of its grey ramp.
fn nearest_indexed(rgb: [u8; 3]) -> Color {
    const LEVELS: [u8; 6] = [0, 95, 135, 175, 215, 255];
    let steps =
        rgb.map(|part| (0..6).min_by_key(|&step| LEVELS[usize::from(step)].abs_diff(part)).unwrap_or(0u8));
    let mean = rgb.iter().map(|&part| u16::from(part)).sum::<u16>() / 3;
    let grey = (mean.saturating_sub(3) / 10).min(23) as u8;
    let distance =
        |other: [u8; 3]| -> u32 { rgb.iter().zip(other).map(|(a, b)| u32::from(a.abs_diff(b)).pow(2)).sum() };
    if distance([8 + 10 * grey; 3]) < distance(steps.map(|step| LEVELS[usize::from(step)])) {
        Color::Indexed(232 + grey)
    } else {
        Color::Indexed(16 + 36 * steps[0] + 6 * steps[1] + steps[2])
    }
}

/// Goes by hue: by distance, every soft colour would turn grey.
fn nearest_named(rgb: [u8; 3]) -> Color {
    use Color::*;
    let [red, green, blue] = rgb;
    let (low, high) = (red.min(green).min(blue), red.max(green).max(blue));
    if high - low < 56 {
        return [Black, DarkGray, Gray, White][usize::from(low.midpoint(high) / 64)];
    }
    let [red, green, blue] = rgb.map(|part| usize::from(part > low.midpoint(high)));
    let hues = if high > 208 {
        [LightRed, LightGreen, LightYellow, LightBlue, LightMagenta, LightCyan]
    } else {
        [Red, Green, Yellow, Blue, Magenta, Cyan]
    };
    hues[red + 2 * green + 4 * blue - 1]
}

/// The colour at `level`, from 0 to 1, of the gradient through `stops`.
pub fn along(stops: &[Color], level: f64) -> Option<Color> {
    let place = level.clamp(0.0, 1.0) * stops.len().checked_sub(1)? as f64;
    let mix = |from: u8, to: u8| (f64::from(from) + (f64::from(to) - f64::from(from)) * place.fract()) as u8;
    Some(match (stops[place as usize], stops[place.ceil() as usize]) {
        (Color::Rgb(r0, g0, b0), Color::Rgb(r1, g1, b1)) => Color::Rgb(mix(r0, r1), mix(g0, g1), mix(b0, b1)),
        _ => stops[place.round() as usize],
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn soft_colours_keep_their_hue() {
        assert_eq!(Depth::Sixteen.reduce(Color::Rgb(0x8f, 0xcf, 0x8a)), Color::Green);
        assert_eq!(Depth::Sixteen.reduce(Color::Rgb(0x14, 0x17, 0x20)), Color::Black);
        assert_eq!(Depth::Indexed.reduce(Color::Rgb(255, 135, 0)), Color::Indexed(208));
        assert_eq!(Depth::Indexed.reduce(Color::Rgb(28, 28, 28)), Color::Indexed(234));
    }

    #[test]
    fn a_gradient_takes_any_level() {
        let stops = [Color::Rgb(0, 0, 0), Color::Rgb(200, 100, 0)];
        assert_eq!(along(&stops, 0.5), Some(Color::Rgb(100, 50, 0)));
        assert_eq!(along(&stops, 7.0), Some(stops[1]));
        assert_eq!(along(&stops, f64::NAN), Some(stops[0]));
        assert_eq!(along(&[], 0.5), None);
    }
}
