//! Homomorphisms between groups of any kinds, given by the functions that evaluate them.

use crate::engine::lang::builtins::prelude::*;

type Evaluation = Rc<dyn Fn(&mut Context, &Value) -> Result<Value>>;

/// A homomorphism onto its image, or any mapping that functions give.
#[derive(Clone)]
pub struct Homomorphism {
    source: Value,
    image: Value,
    forward: Evaluation,
    backward: Option<Evaluation>,
    /// Whether it is known to be, from the way in which it was made.
    is_injective: bool,
    is_onto: bool,
}

impl Homomorphism {
    pub fn new(
        source: Value,
        image: Value,
        forward: impl Fn(&mut Context, &Value) -> Result<Value> + 'static,
    ) -> Self {
        Homomorphism {
            source,
            image,
            forward: Rc::new(forward),
            backward: None,
            is_injective: false,
            is_onto: true,
        }
    }

    /// `backward` gives some preimage of an element, or `fail` if there is none.
    pub fn with_preimages(self, backward: impl Fn(&mut Context, &Value) -> Result<Value> + 'static) -> Self {
        Homomorphism { backward: Some(Rc::new(backward)), ..self }
    }

    pub fn injective(self) -> Self {
        Homomorphism { is_injective: true, ..self }
    }

    fn require_onto(&self) -> Result<()> {
        if self.is_onto {
            Ok(())
        } else {
            Err(rcwa::Error::undecided("a function does not tell all its values").into())
        }
    }

    fn is_injective(&self, cx: &mut Context) -> Result<bool> {
        if self.is_injective {
            return Ok(true);
        }
        self.require_onto()?;
        let image = cx.call_named("Size", std::slice::from_ref(&self.image))?;
        match (cx.try_named("Size", std::slice::from_ref(&self.source))?, image) {
            (Some(source), image) if image.is_int() => Ok(source.as_int() == image.as_int()),
            _ => Err(rcwa::Error::undecided("no method finds the kernel here").into()),
        }
    }

    fn preimage(&self, cx: &mut Context, element: &Value) -> Result<Value> {
        match &self.backward {
            Some(backward) => backward(cx, element),
            None => bail!("this homomorphism has no method for preimages"),
        }
    }

    /// The image of an element, or of a subgroup.
    fn apply(&self, cx: &mut Context, argument: &Value) -> Result<Value> {
        let Some(generators) = cx.try_named("GeneratorsOfGroup", std::slice::from_ref(argument))? else {
            return (self.forward)(cx, argument);
        };
        let images = cx.map_entries(&generators.to()?, |cx, generator| (self.forward)(cx, generator))?;
        let identity = cx.call_named("One", std::slice::from_ref(&self.image))?;
        cx.call_named("Group", &[images, identity])
    }
}

impl Kind for Homomorphism {
    const NAME: &'static str = "a homomorphism";

    fn view(&self) -> String {
        format!("{} -> {}", self.source.view(), self.image.view())
    }
}

builtins!(
    /// The group on which a homomorphism is defined.
    /// > phi := IsomorphismPermGroup(Group(ClassReflection(0, 1)));; Source(phi)
    /// <ClassReflection( Z )>
    fn Source(phi: Homomorphism) {
        phi.source
    }

    /// The group onto which it maps.
    /// > Range(IsomorphismPermGroup(Group(ClassReflection(0, 1))))
    /// Group( [ (1,2) ] )
    fn Range(phi: Homomorphism) {
        phi.image
    }

    /// The image of a homomorphism, or of an element or a subgroup under it.
    /// > G := Group(ClassReflection(0, 1));; Image(IsomorphismPermGroup(G), G.1)
    /// (1,2)
    fn Image(cx: &mut Context, phi: Homomorphism, g: Option<Value>) {
        g.map_or(phi.require_onto().map(|()| phi.image.clone()), |g| phi.apply(cx, &g))?
    }

    /// The image of an element under a homomorphism.
    /// > G := Group(ClassReflection(0, 1));; G.1^IsomorphismPermGroup(G)
    /// (1,2)
    #[operator = "^"]
    fn power(cx: &mut Context, g: Value, phi: Homomorphism) {
        phi.apply(cx, &g)?
    }

    /// Some element with the image `h`, or `fail`.
    /// > PreImagesRepresentative(IsomorphismPermGroup(Group(ClassReflection(0, 1))), (1,2))
    /// ClassReflection( Z )
    fn PreImagesRepresentative(cx: &mut Context, phi: Homomorphism, h: Value) {
        phi.preimage(cx, &h)?
    }

    /// A list of such elements, which is empty only if there are none.
    /// > PreImagesRepresentatives(IsomorphismPermGroup(Group(ClassReflection(0, 1))), (1,2))
    /// [ ClassReflection( Z ) ]
    fn PreImagesRepresentatives(cx: &mut Context, phi: Homomorphism, h: Value) {
        Value::list(Some(phi.preimage(cx, &h)?).filter(|found| !matches!(found, Value::Fail)))
    }

    /// The preimage of an element under an isomorphism.
    /// > PreImage(IsomorphismPermGroup(Group(ClassReflection(0, 1))), (1,2))
    /// ClassReflection( Z )
    fn PreImage(cx: &mut Context, phi: Homomorphism, h: Value) {
        if !phi.is_injective(cx)? {
            bail!("the homomorphism is not injective; PreImagesRepresentative gives some preimage");
        }
        phi.preimage(cx, &h)?
    }

    /// Whether a homomorphism was made as an isomorphism, or its image is as large as its finite source.
    fn IsInjective(cx: &mut Context, phi: Homomorphism) {
        phi.is_injective(cx)?
    }

    /// A homomorphism maps onto its range.
    fn IsSurjective(phi: Homomorphism) {
        phi.require_onto().map(|()| true)?
    }

    /// So this is the same as being injective.
    /// > IsBijective(IsomorphismRcwaGroup(FreeGroup(2)))
    /// true
    fn IsBijective(cx: &mut Context, phi: Homomorphism) {
        phi.is_injective(cx)?
    }

    /// The mapping between two sets that a function gives. With its `inverse` it is taken to be a bijection.
    /// > 3^MappingByFunction(Integers, Integers, n -> n^2)
    /// 9
    fn MappingByFunction(source: Value, range: Value, f: Function, inverse: Option<Function>) {
        let called = |f: Function| move |cx: &mut Context, x: &Value| cx.call(&f, std::slice::from_ref(x));
        let mapping = Homomorphism::new(source, range, called(f));
        match inverse {
            Some(inverse) => mapping.with_preimages(called(inverse)).injective(),
            None => Homomorphism { is_onto: false, ..mapping },
        }
    }
);
