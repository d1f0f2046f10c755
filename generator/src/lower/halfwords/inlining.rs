//! Writes out the calls of a program. Exponents below 2¹⁵ have short chains.

use crate::program::{Body, Expression, Program, Repeat, Routine, Value};

/// `None` if it loops over a table or over windows, which may be long.
pub fn inlined(program: &Program) -> Option<Program> {
    let (old, mut body) = (&program.main, Body::new(program.main.parameters));
    let parameters = body.parameters();
    let values = write_out(program, old, parameters, &mut body)?;
    for (value, label) in &old.labels {
        body.labels.insert(values[value.0], label.clone());
    }
    let main = body.finish(old.name, old.summary, results(old, &values));
    Some(Program { routines: Vec::new(), main, ..program.clone() })
}

/// Adds what `routine` does to `arguments`, and gives what each of its values became.
fn write_out(
    program: &Program,
    routine: &Routine,
    arguments: Vec<Value>,
    body: &mut Body,
) -> Option<Vec<Value>> {
    let mut values = arguments;
    for statement in &routine.statements {
        if let Some(comment) = &statement.comment {
            body.comment(comment);
        }
        let mut expression = statement.expression.clone();
        for operand in expression.operands_mut() {
            *operand = values[operand.0];
        }
        match expression {
            Expression::Constant(_) | Expression::Apply(..) => {
                values.extend(body.push(expression, 1))
            }
            Expression::Call { routine, mut arguments, repeat: Repeat::Times(times) } => {
                let (callee, count) = (&program.routines[routine.0], statement.results.len());
                for _ in 0..times {
                    let inner = write_out(program, callee, arguments.clone(), body)?;
                    arguments.splice(..count, results(callee, &inner));
                }
                values.extend(&arguments[..count]);
            }
            Expression::Call { repeat: Repeat::Rows(_), .. } | Expression::Windows(_) => {
                return None;
            }
        }
    }
    Some(values)
}

fn results(routine: &Routine, values: &[Value]) -> Vec<Value> {
    routine.results.iter().map(|result| values[result.0]).collect()
}
