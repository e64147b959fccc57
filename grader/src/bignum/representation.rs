//! Limbs as a [`Representation`].

use super::generate::generate;
use super::limbs::Convention;
use super::shrink;
use crate::support::random::Random;
use crate::support::units::Span;
use crate::value::{Digits, Form, Recipe, Representation, Type, Value, canonical, is_numeral};

const DEFAULT_LENGTH: Span = Span { low: 1, high: 20 };

impl Representation for Convention {
    fn encode(&self, of: &Type, value: &Value) -> Value {
        let encoded = map_numbers(of, value, &|form, number| match (form, number) {
            (Form::Limbs, Value::Text(numeral)) => Some(self.list(numeral)),
            _ => Some(number.clone()),
        });
        encoded.unwrap_or_else(|| value.clone())
    }

    fn decode(&self, of: &Type, value: &Value) -> Option<Value> {
        map_numbers(of, value, &|form, number| {
            let numeral = |radix: u32| number.as_text().filter(|text| is_numeral(text, radix));
            match form {
                Form::Decimal => Some(number.clone()),
                Form::Limbs => self.numeral(number).map(Value::Text),
                Form::Bits => numeral(2).map(|bits| Value::Text(canonical(bits).into())),
                Form::Natural => numeral(10).map(|digits| Value::Text(canonical(digits).into())),
            }
        })
    }

    fn cases_key(&self) -> usize {
        self.digits
    }

    fn draw(&self, form: Form, recipe: &Recipe, random: &mut Random) -> String {
        let length = random.within(recipe.limbs.or(recipe.length).unwrap_or(DEFAULT_LENGTH));
        let width = if recipe.limbs.is_some() { self.digits } else { 1 };
        generate(recipe.pattern.unwrap_or_default(), length as usize, radix(form), width, random)
    }

    fn size_unit(&self, form: Form) -> &'static str {
        match (form, self.digits) {
            (Form::Bits, _) => "bits",
            (Form::Natural, _) | (_, 1) => "digits",
            _ => "limbs",
        }
    }

    fn draw_of_size(&self, form: Form, size: usize, random: &mut Random) -> String {
        let width = if form == Form::Natural { 1 } else { shrink::width(form, self.digits) };
        generate(Digits::Random, size, radix(form), width, random)
    }

    fn smaller(&self, form: Form, numeral: &str) -> Vec<String> {
        shrink::smaller(form, numeral, self.digits)
    }

    fn smaller_together(&self, types: &[Type], args: &[Value]) -> Vec<Vec<Value>> {
        shrink::smaller_together(types, args, self.digits)
    }
}

fn radix(form: Form) -> u32 {
    if form == Form::Bits { 2 } else { 10 }
}

fn map_numbers(
    of: &Type,
    value: &Value,
    convert: &dyn Fn(Form, &Value) -> Option<Value>,
) -> Option<Value> {
    Some(match (of, value) {
        (Type::Number(form), _) => convert(*form, value)?,
        (Type::List(_) | Type::Collection(..) | Type::Tuple(_) | Type::Option(_), _) => {
            let parts = of.typed_parts(value).map(|(of, part)| map_numbers(of, part, convert));
            of.make(value.tag(), parts.collect::<Option<_>>()?)
        }
        _ => value.clone(),
    })
}
