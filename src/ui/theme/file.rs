//! Themes as TOML: the built-in ones and the user's.

use std::collections::BTreeMap;
use std::path::Path;

use ratatui::style::{Color, Modifier, Style};
use serde::Deserialize;
use toml::Spanned;

use super::{Depth, ROLES, Role, Theme};
use crate::engine::text::{self, Located};
use crate::ui::toml_file::parse_versioned;

const VERSION: u32 = 1;

const BUILT_IN: [(&str, &str); 5] = [
    ("dark", include_str!("../../../themes/dark.toml")),
    ("light", include_str!("../../../themes/light.toml")),
    ("high-contrast", include_str!("../../../themes/high-contrast.toml")),
    ("terminal", include_str!("../../../themes/terminal.toml")),
    ("monochrome", include_str!("../../../themes/monochrome.toml")),
];

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct ThemeFile {
    #[serde(rename = "version")]
    _version: Option<u32>,
    extends: Option<Spanned<String>>,
    series: Option<Vec<Spanned<String>>>,
    heat: Option<Vec<Spanned<String>>>,
    #[serde(default)]
    roles: BTreeMap<Role, Spanned<String>>,
}

impl Theme {
    pub fn built_in() -> Vec<Theme> {
        let blank = Theme { name: String::new(), roles: [Style::new(); ROLES], series: vec![], heat: vec![] };
        let theme =
            |(name, source): (&str, &str)| blank.clone().changed(name, &parse_versioned(source, VERSION)?);
        BUILT_IN.into_iter().map(theme).collect::<Result<_, _>>().expect("the built-in themes are valid")
    }

    /// A built-in theme by name, or else the theme in a file.
    pub fn load(name_or_path: &Path) -> Result<Theme, String> {
        let name = name_or_path.to_string_lossy();
        if let Some(theme) = Theme::named(&name) {
            return Ok(theme);
        }
        let source =
            text::read(name_or_path).map_err(|error| format!("theme {name}: {error}; {}", choices()))?;
        let stem = name_or_path.file_stem().unwrap_or_default().to_string_lossy();
        Theme::parse(&stem, &source).map_err(|fault| fault.render(&name, &source))
    }

    /// The name of the theme that looks best with so many colours.
    pub fn default_for(depth: Depth) -> &'static str {
        match depth {
            Depth::None => "monochrome",
            Depth::Sixteen => "terminal",
            Depth::Indexed | Depth::Full => "dark",
        }
    }

    /// Keeps marked rows visible where their background would be reduced to that of the screen.
    pub fn fitted_to(mut self, depth: Depth) -> Theme {
        let screen = depth.reduce(self[Role::Base].bg.unwrap_or_default());
        for role in [Role::Selection, Role::Lit, Role::ActiveTab] {
            if self[role].bg.is_some_and(|background| depth.reduce(background) == screen) {
                self.roles[role as usize] = self[role].add_modifier(Modifier::REVERSED);
            }
        }
        if depth == Depth::None {
            self.series.clear();
        }
        self
    }

    fn named(name: &str) -> Option<Theme> {
        Theme::built_in().into_iter().find(|theme| theme.name.eq_ignore_ascii_case(name))
    }

    fn parse(name: &str, source: &str) -> Result<Theme, Located> {
        let file: ThemeFile = parse_versioned(source, VERSION)?;
        let base = file.extends.clone().unwrap_or_else(|| Spanned::new(0..0, "dark".into()));
        let unknown = || Located::new(base.span(), format!("no such theme; {}", choices()));
        Theme::named(base.get_ref()).ok_or_else(unknown)?.changed(name, &file)
    }

    fn changed(mut self, name: &str, file: &ThemeFile) -> Result<Theme, Located> {
        name.clone_into(&mut self.name);
        for (role, written) in &file.roles {
            self.roles[*role as usize] = located(written, parse_style)?;
        }
        for (colors, written) in [(&mut self.series, &file.series), (&mut self.heat, &file.heat)] {
            if let Some(written) = written {
                *colors =
                    written.iter().map(|color| located(color, parse_color)).collect::<Result<_, _>>()?;
            }
        }
        Ok(self)
    }
}

fn choices() -> String {
    format!("the built-in themes are {}", BUILT_IN.map(|(name, _)| name).join(", "))
}

fn located<T>(written: &Spanned<String>, parse: fn(&str) -> Result<T, String>) -> Result<T, Located> {
    parse(written.get_ref()).map_err(|why| Located::new(written.span(), why))
}

fn parse_color(word: &str) -> Result<Color, String> {
    let known = word.is_ascii().then(|| word.trim().parse().ok()).flatten();
    known.ok_or_else(|| {
        format!("`{word}` is not a colour; write #rrggbb, or a name such as red or light-blue")
    })
}

/// Reads `bold #ffcc66 on black`: any attributes, a foreground, and a background after `on`.
fn parse_style(written: &str) -> Result<Style, String> {
    let mut style = Style::new();
    let mut words = written.split_whitespace();
    while let Some(word) = words.next() {
        style = match Modifier::from_name(&word.to_uppercase()) {
            Some(attribute) => style.add_modifier(attribute),
            None if word.eq_ignore_ascii_case("on") => {
                style.bg(parse_color(words.next().ok_or("`on` needs a colour after it")?)?)
            }
            None => style.fg(parse_color(word)?),
        };
    }
    Ok(style)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_built_in_theme_sets_every_role() {
        for (name, source) in BUILT_IN {
            assert_eq!(parse_versioned::<ThemeFile>(source, VERSION).unwrap().roles.len(), ROLES, "{name}");
        }
    }

    #[test]
    fn a_theme_changes_only_what_it_names() {
        let light = Theme::named("light").unwrap();
        let own = Theme::parse("own", "extends = 'Light'\n[roles]\nACCENT = 'Bold #FF0000 on blue'").unwrap();
        assert_eq!(own[Role::Accent], Style::new().bold().fg(Color::Rgb(255, 0, 0)).bg(Color::Blue));
        assert_eq!((own[Role::Base], own.series(1)), (light[Role::Base], light.series(1)));
    }

    #[test]
    fn a_fault_has_its_place() {
        for (source, place) in [("[roles]\ntext = 'rosy'", (2, 8)), ("\n[roles]\ntxet = ''", (3, 1))] {
            assert_eq!(Theme::parse("own", source).unwrap_err().position(source), place);
        }
    }

    #[test]
    fn the_selection_shows_at_every_depth() {
        for depth in [Depth::None, Depth::Sixteen, Depth::Indexed, Depth::Full] {
            for theme in Theme::built_in().into_iter().map(|theme| theme.fitted_to(depth)) {
                let background = |role| depth.reduce(theme[role].bg.unwrap_or_default());
                let reversed = theme[Role::Selection].add_modifier.contains(Modifier::REVERSED);
                assert!(reversed || background(Role::Selection) != background(Role::Base), "{}", theme.name);
            }
        }
    }
}
