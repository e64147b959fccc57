//! Draws and shrinks the functions that are passed as arguments.

use super::data::{Expression, Float, Operator, Value};
use super::expression::{Parameter, parameters};
use super::types::{Collection, Layout, Type};
use crate::support::random::Random;
use crate::support::units::Span;

const SMALL: Span = Span { low: -2, high: 3 };

/// A function whose result depends on its arguments wherever their types allow it.
pub fn draw(args: &[Type], result: &Type, random: &mut Random) -> Value {
    let mut drawer = BodyDrawer { parameters: parameters(args), random };
    drawer.body(result, 2).function(args, result)
}

/// Simpler functions: constants, single parameters, and operands in place of their operation.
pub fn smaller(args: &[Type], result: &Type, body: &Expression) -> Vec<Value> {
    let mut bodies = vec![Expression::of(&simplest(result))];
    if *result == Type::Int {
        bodies.push(Expression::Constant(Value::Int(1)));
    }
    let known = parameters(args);
    bodies.extend((0..known.len()).filter(|&at| known[at].of == result).map(Expression::Parameter));
    // The list is in order of simplicity, so a body that is in it can only become an earlier one.
    if let Some(at) = bodies.iter().position(|simple| simple == body) {
        bodies.truncate(at);
    }
    match body {
        Expression::Apply(Operator::If, operands) => bodies.extend_from_slice(&operands[1..]),
        Expression::Apply(_, operands) if *result == Type::Int || *result == Type::Float => {
            let is_number = |one: &&Expression| matches!(one, Expression::Apply(..));
            bodies.extend(operands.iter().filter(is_number).cloned());
        }
        _ => {}
    }
    bodies.into_iter().map(|body| body.function(args, result)).collect()
}

/// The type's smallest value.
pub fn simplest(of: &Type) -> Value {
    match of {
        Type::Int => Value::Int(0),
        Type::Abstract(_) => Value::Held(0),
        Type::Float => Value::Float(Float(0.0)),
        Type::Bool => Value::Bool(false),
        Type::String => Value::Text(String::new()),
        Type::Char => Value::Text("a".into()),
        Type::Number(_) => Value::Text("0".into()),
        Type::Tuple(parts) => Value::Tuple(parts.iter().map(simplest).collect()),
        Type::Function(args, result) => Expression::of(&simplest(result)).function(args, result),
        Type::Data(datatype) => {
            let tag = of.simplest_tag();
            of.make(tag, datatype.constructors()[tag].parts.iter().map(simplest).collect())
        }
        Type::Unit | Type::List(_) | Type::Collection(..) | Type::Option(_) => {
            of.make(0, Vec::new())
        }
    }
}

struct BodyDrawer<'a> {
    parameters: Vec<Parameter<'a>>,
    random: &'a mut Random,
}

impl BodyDrawer<'_> {
    fn one_in(&mut self, chances: u32) -> bool {
        self.random.between(0, chances) == 0
    }

    fn pick(&mut self, mut choices: Vec<Expression>) -> Option<Expression> {
        let count = choices.len() as u32;
        (count > 0).then(|| choices.swap_remove(self.random.between(0, count) as usize))
    }

    /// The parameters of this type. For an int, the lengths of the others stand in.
    fn inputs(&self, of: &Type) -> Vec<Expression> {
        let input = |(at, parameter): (usize, &Parameter<'_>)| {
            let itself = Expression::Parameter(at);
            match (of, parameter.of) {
                _ if parameter.of == of => Some(itself),
                (Type::Int, Type::String) => {
                    Some(Expression::Apply(Operator::StringLength, vec![itself]))
                }
                (Type::Int, Type::List(_)) => {
                    Some(Expression::Apply(Operator::ListLength, vec![itself]))
                }
                _ => None,
            }
        };
        self.parameters.iter().enumerate().filter_map(input).collect()
    }

    fn constant(&mut self, of: &Type) -> Expression {
        Expression::of(&match of {
            Type::Int => Value::Int(self.random.within(SMALL)),
            Type::Float => Value::Float(Float(self.random.within(SMALL) as f64 / 2.0)),
            Type::Bool => Value::Bool(self.one_in(2)),
            Type::String | Type::Char => Value::Text(self.random.pick(&["a", "b", "c"]).into()),
            _ => simplest(of),
        })
    }

    fn body(&mut self, of: &Type, depth: u32) -> Expression {
        let inputs = self.inputs(of);
        if *of == Type::Bool {
            let condition = self.condition().filter(|_| !self.one_in(10));
            return condition.unwrap_or_else(|| self.constant(of));
        }
        if depth > 0
            && (inputs.is_empty() || self.one_in(6))
            && let Some(condition) = self.condition()
        {
            let (yes, no) = (self.body(of, 0), self.body(of, 0));
            if yes != no {
                return Expression::Apply(Operator::If, vec![condition, yes, no]);
            }
        }
        match of {
            Type::Int => {
                self.arithmetic(of, inputs, [Operator::Add, Operator::Subtract, Operator::Multiply])
            }
            Type::Float => self.arithmetic(
                of,
                inputs,
                [Operator::FloatAdd, Operator::FloatSubtract, Operator::FloatMultiply],
            ),
            Type::String => self.arithmetic(of, inputs, [Operator::Concatenate; 3]),
            _ => self.made(of, inputs, depth),
        }
    }

    /// Joins all inputs, so that passing them in the wrong order shows.
    fn arithmetic(
        &mut self,
        of: &Type,
        inputs: Vec<Expression>,
        [add, subtract, multiply]: [Operator; 3],
    ) -> Expression {
        let Some(first) = inputs.first().cloned().filter(|_| !self.one_in(10)) else {
            return self.constant(of);
        };
        let constant = self.constant(of);
        let scaled = match self.random.between(0, 5) {
            0 => first,
            1 => Expression::Apply(add, vec![first, constant]),
            2 if inputs.len() == 1 => Expression::Apply(multiply, vec![first.clone(), first]),
            3 => Expression::Apply(subtract, vec![constant, first]),
            _ => {
                let product = Expression::Apply(multiply, vec![constant, first]);
                match inputs.len() {
                    1 => Expression::Apply(add, vec![product, self.constant(of)]),
                    _ => product,
                }
            }
        };
        let join =
            |left, right| Expression::Apply(self.random.pick(&[add, subtract]), vec![left, right]);
        inputs.into_iter().skip(1).fold(scaled, join)
    }

    fn made(&mut self, of: &Type, inputs: Vec<Expression>, depth: u32) -> Expression {
        let input = self.pick(inputs);
        let (tag, count) = match (of, &input) {
            (Type::List(item), Some(rest)) => {
                return Expression::Apply(
                    Operator::Prepend,
                    vec![self.body(item, 0), rest.clone()],
                );
            }
            (_, Some(input)) if !self.one_in(3) => return input.clone(),
            (Type::Tuple(parts), _) => (None, parts.len()),
            (Type::Option(_) | Type::Collection(Collection::Set | Collection::Map, _), _) => {
                let count = usize::from(!self.one_in(3));
                (Some(count), count)
            }
            (Type::List(_) | Type::Collection(..), _) => {
                let count = self.random.between(0, 3) as usize;
                (Some(count), count)
            }
            (Type::Data(datatype), _) => {
                let tag = self.random.between(0, datatype.constructors().len() as u32) as usize;
                (
                    (datatype.layout != Layout::Record).then_some(tag),
                    datatype.constructors()[tag].parts.len(),
                )
            }
            _ => return self.constant(of),
        };
        let part = |of: &Type| match of {
            // A datatype inside another is not built further, so the body stays finite.
            Type::Data(_) => self.pick(self.inputs(of)).unwrap_or_else(|| self.constant(of)),
            _ => self.body(of, depth.saturating_sub(1)),
        };
        Expression::Make {
            tag,
            parts: of.part_types(tag.unwrap_or(0)).take(count).map(part).collect(),
        }
    }

    /// A test of the parameters, if any of them can be tested.
    fn condition(&mut self) -> Option<Expression> {
        let mut tests = self.inputs(&Type::Bool);
        for (of, operators) in [
            (Type::Int, &[Operator::Less, Operator::Less, Operator::Equal][..]),
            (Type::Float, &[Operator::FloatLess]),
            (Type::String, &[Operator::Equal]),
            (Type::Char, &[Operator::Equal]),
        ] {
            let inputs = self.inputs(&of);
            let Some(first) = inputs.first() else { continue };
            for &operator in operators {
                let other = inputs.get(1).cloned().unwrap_or_else(|| self.constant(&of));
                let mut operands = vec![first.clone(), other];
                if operator != Operator::Equal && self.one_in(2) {
                    operands.reverse();
                }
                tests.push(Expression::Apply(operator, operands));
            }
            if of == Type::Int {
                let by = Expression::Constant(Value::Int(self.random.pick(&[2, 2, 3])));
                tests.push(Expression::Apply(Operator::IsMultiple, vec![first.clone(), by]));
            }
        }
        self.pick(tests)
    }
}
