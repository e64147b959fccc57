//! Writes a function that is passed as an argument, as a language does.

use super::profile::Notation;
use crate::value::{Expression, Operator, Parameter, Type, operand_type, parameters};

impl Notation {
    pub(super) fn function(
        &self,
        args: &[Type],
        result: &Type,
        body: &Expression,
    ) -> Option<String> {
        let mut parameters = parameters(args);
        let mut heads = Vec::new();
        for argument in 0..args.len() {
            let mut own =
                Vec::from_iter(parameters.iter_mut().filter(|one| one.slice.argument == argument));
            let names = Vec::from_iter(own.iter().map(|one| one.name.clone()));
            if let Some(head) = self.fill("tuple_pattern", &names).filter(|_| names.len() > 1) {
                heads.push(head);
                continue;
            }
            heads.push(names[0].clone());
            // Without patterns, the body takes each part out of the tuple.
            for (at, part) in own.iter_mut().enumerate().filter(|_| names.len() > 1) {
                let own_form = self.literals.get(&format!("part_{at}_of_{}", names.len()));
                part.name = own_form
                    .or(self.literals.get("part"))?
                    .around(&[("{index}", &at.to_string())], &names[..1]);
            }
        }
        let head = self.fill("parameters", &heads)?;
        let body = self.expression(body, result, &parameters)?;
        Some(self.literals.get("function")?.around(&[("{parameters}", &head)], &[body]))
    }

    fn expression(
        &self,
        expression: &Expression,
        of: &Type,
        parameters: &[Parameter<'_>],
    ) -> Option<String> {
        match expression {
            Expression::Constant(value) => Some(self.literal(of, value)),
            Expression::Parameter(at) => Some(parameters[*at].name.clone()),
            Expression::Make { tag, parts } => {
                let typed = of.part_types(tag.unwrap_or(0)).zip(parts);
                let parts = typed.map(|(of, part)| self.operand(part, of, parameters));
                self.made(of, tag.unwrap_or(0), &parts.collect::<Option<Vec<String>>>()?)
            }
            Expression::Apply(operator, operands) => {
                let types = Vec::from_iter(
                    (0..operands.len())
                        .map(|at| operand_type(*operator, operands, at, of, parameters)),
                );
                let operands =
                    operands.iter().zip(&types).map(|(one, of)| self.operand(one, of, parameters));
                let for_type =
                    self.operations.get(&format!("{}_{}", types[0].kind(), operator.name()));
                let form = for_type
                    .or(self.operations.get(operator.name()))
                    .map_or(operator.form(), String::as_str);
                Some(Operator::fill(form, &operands.collect::<Option<Vec<String>>>()?))
            }
        }
    }

    fn operand(
        &self,
        expression: &Expression,
        of: &Type,
        parameters: &[Parameter<'_>],
    ) -> Option<String> {
        let text = self.expression(expression, of, parameters)?;
        Some(if matches!(expression, Expression::Apply(..)) { format!("({text})") } else { text })
    }
}
