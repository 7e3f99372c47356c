//! Showing a mapping in the other ways that options ask for.

use super::{Represented, show};
use crate::engine::lang::builtins::prelude::*;
use crate::engine::sorting::Arrange;

builtins!(
    /// With the option `AsClassMapping`, shows the image of each piece, and marks those that are fixed pointwise or
    /// else meet their images. With `CycleNotation`, shows a sign-preserving permutation of finite order as cycles of
    /// classes. `AsTable` or `table` lists the residues of each formula, and `xdvi` does what `LaTeXAndXDVI` does.
    /// > Display(RcwaMapping([[1,0,2], [3,1,2]]) : AsClassMapping)
    /// 0(2) -> 0(1)  loop
    /// 1(2) -> 2(3)  loop
    /// > Display(ClassTransposition(0, 2, 1, 4) * ClassTransposition(0, 2, 3, 4) : CycleNotation)
    /// ( 0(2), 1(4), 3(4) )
    fn Display(cx: &mut Context, f: Represented) {
        let lines = if cx.flag("xdvi") {
            vec![cx.call_named("LaTeXAndXDVI", &[f.into_value()])?.to()?]
        } else if cx.flag("AsTable") || cx.flag("table") {
            vec![show::residue_table(&f)?]
        } else if f.mapping.ring().is_integers() && cx.flag("AsClassMapping") {
            arrows(&f.mapping)?
        } else if cx.flag("CycleNotation") {
            cycles(cx, &f.mapping)?
        } else {
            Vec::new()
        };
        if lines.is_empty() {
            return Err(Error::next_method());
        }
        lines.into_iter().try_for_each(|line| cx.print(&(line + "\n")))?
    }

    /// The short form of a mapping, by these options. `PrintNotation` shows a generator as the call that makes it,
    /// and `AbridgedNotation` shortens its name. `CycleNotation` is as for `Display`; as `false`, it spells a class
    /// transposition out.
    /// > ViewString(ClassShift(0, 2)^3 : AbridgedNotation)
    /// "cs( 0(2) )^3"
    /// > ViewString(ClassTransposition(0, 2, 1, 4) : PrintNotation)
    /// "ClassTransposition(0,2,1,4)"
    fn ViewString(cx: &mut Context, f: Represented) {
        short_form(cx, &f)?
    }

    /// Shows that form.
    /// > View(ClassTransposition(0, 2, 1, 4) : CycleNotation := false)
    /// ClassTransposition( 0(2), 1(4) )
    fn View(cx: &mut Context, f: Represented) {
        let text = short_form(cx, &f)?;
        cx.print(&text)?
    }
);

const ABRIDGED: [(&str, &str); 3] = [("ClassShift", "cs"), ("ClassReflection", "cr"), ("PrimeSwitch", "ps")];

fn short_form(cx: &Context, f: &Represented) -> Result<String> {
    let [printed, abridged, in_cycles] = ["PrintNotation", "AbridgedNotation", "CycleNotation"]
        .map(|name| cx.option(name).map(Value::to::<bool>).transpose());
    let (mapping, printed, abridged, in_cycles) = (&f.mapping, printed?, abridged?, in_cycles?);
    let text = if (printed, abridged, in_cycles) == (None, None, None) {
        return Err(Error::next_method());
    } else if printed == Some(true)
        && let Some(call) = show::generator_call(mapping)
    {
        call
    } else if in_cycles == Some(true)
        && let cycles @ [_, ..] = &cycles(cx, mapping)?[..]
    {
        cycles.join(" ")
    } else if in_cycles == Some(false)
        && let Some([one, other]) = mapping.as_class_transposition()
    {
        format!("ClassTransposition( {one}, {other} )")
    } else {
        show::view(f)
    };
    let names = ABRIDGED.iter().filter(|_| abridged == Some(true));
    Ok(names.fold(text, |text, (name, short)| text.replace(name, short)))
}

fn arrows(mapping: &Mapping) -> Result<Vec<String>> {
    mapping.reserve_sources()?;
    let mut pieces = mapping.few_pieces();
    pieces.arrange_by(|(one, _), (other, _)| one.residue.cmp(&other.residue));
    let width = pieces.iter().map(|(class, _)| class.to_string().len()).max().unwrap_or(0);
    let arrow = |(class, affine): &rcwa::Piece| {
        let target = match affine.image(&Integers, class) {
            Some(image) if affine.is_identity(&Integers) => format!("{image}  id"),
            Some(image) if image.meets(&Integers, class) => format!("{image}  loop"),
            Some(image) => image.to_string(),
            None => format!("[ {} ]", affine.b),
        };
        format!("{:>width$} -> {target}", class.to_string())
    };
    Ok(pieces.iter().map(arrow).collect())
}

/// There are none unless the mapping is a tame permutation of Z that keeps the signs.
fn cycles(cx: &Context, permutation: &Mapping) -> Result<Vec<String>> {
    if !permutation.is_sign_preserving() || !permutation.is_bijective()? {
        return Ok(Vec::new());
    }
    let tameness = permutation.tameness(cx.budget())?;
    let cycles = tameness.respected().map(|respected| respected.cycles(permutation)).unwrap_or_default();
    let moving = cycles.iter().filter(|cycle| cycle.length > 1).map(|cycle| cycle.classes(permutation));
    Ok(moving
        .map(|classes| format!("( {} )", Vec::from_iter(classes.iter().map(Class::to_string)).join(", ")))
        .collect())
}
