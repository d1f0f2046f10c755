//! Recursive descent that works out values as it goes.
//!
//! ```text
//! list    = sum { "," sum }                       in brackets or not
//! sum     = product "<<" signed | product { ("+" | "-") product }
//! product = signed { ("*" | "/") signed | power }  `5u`, `2(q-1)`; never two numbers
//! signed  = { "+" | "-" } power
//! power   = atom [ "^" signed | superscript ]
//! atom    = number | name | "(" sum ")" | "Mod(" sum "," sum ")"
//! ```

use std::{iter::Peekable, vec};

use num_bigint::BigInt;

use super::{
    Origin, Part, Quoted, TextError, Value,
    token::{Lexeme, Token, tokenize},
    value::Calculator,
};
use crate::limits::MAX_NESTING;

/// What names mean in one kind of text.
#[derive(Clone, Copy)]
pub struct Vocabulary<'a> {
    /// Is given names in lower case.
    pub meaning: &'a dyn Fn(&str) -> Option<Value>,
    /// The way out for a name that means nothing.
    pub hint: &'static str,
}

#[derive(Debug, PartialEq, Eq)]
pub struct Reading {
    /// The values between commas.
    pub parts: Vec<Part>,
    /// Each m of PARI's `Mod(a, m)`, which is read as a. The caller must check them.
    pub moduli: Vec<Part>,
}

pub fn read(text: &str, vocabulary: Vocabulary<'_>) -> Result<Reading, TextError> {
    let lexemes = tokenize(text)?;
    if lexemes.is_empty() {
        return Err(TextError::Empty);
    }
    let is_bracketed = is_one_bracket(&lexemes);
    let mut parser = Parser {
        lexemes: lexemes.into_iter().peekable(),
        vocabulary,
        calculator: Calculator::default(),
        depth: 0,
        moduli: Vec::new(),
    };
    let parts = if is_bracketed { parser.bracketed_list()? } else { parser.list(None)? };
    Ok(Reading { parts, moduli: parser.moduli })
}

/// Whether the first token is a bracket that the last one closes: `(1, 2)`, but not `(1)+(2)`.
fn is_one_bracket(lexemes: &[Lexeme<'_>]) -> bool {
    let mut depth = 0;
    let first_outside = lexemes.iter().position(|(token, _)| {
        depth += i32::from(matches!(token, Token::Open(_)));
        depth -= i32::from(matches!(token, Token::Close(_)));
        depth <= 0
    });
    matches!(lexemes[0].0, Token::Open(_)) && first_outside == Some(lexemes.len() - 1)
}

struct Parser<'a> {
    lexemes: Peekable<vec::IntoIter<Lexeme<'a>>>,
    vocabulary: Vocabulary<'a>,
    calculator: Calculator,
    depth: usize,
    moduli: Vec<Part>,
}

impl Parser<'_> {
    fn peek(&mut self) -> Option<&Token> {
        self.lexemes.peek().map(|(token, _)| token)
    }

    fn take(&mut self, wanted: &Token) -> bool {
        self.lexemes.next_if(|(token, _)| token == wanted).is_some()
    }

    fn bracketed_list(&mut self) -> Result<Vec<Part>, TextError> {
        match self.lexemes.next() {
            Some((Token::Open(closer), _)) => self.list(Some(closer)),
            _ => Err(TextError::ModArguments),
        }
    }

    /// Reads up to and including `closer`, or to the end of the text.
    fn list(&mut self, closer: Option<char>) -> Result<Vec<Part>, TextError> {
        let mut parts = vec![self.sum()?];
        while self.take(&Token::Comma) {
            parts.push(self.sum()?);
        }
        match self.lexemes.next() {
            None if closer.is_none() => Ok(parts),
            Some((Token::Close(found), _)) if closer == Some(found) => Ok(parts),
            None | Some((Token::Close(_), _)) => Err(TextError::Brackets),
            Some((Token::Shift, _)) => Err(TextError::AmbiguousShift),
            Some((_, text)) => Err(TextError::MissingOperator(Quoted::new(text))),
        }
    }

    fn sum(&mut self) -> Result<Part, TextError> {
        let mut sum = self.product()?;
        if self.take(&Token::Shift) {
            let places = self.signed()?;
            if !matches!(self.peek(), None | Some(Token::Close(_) | Token::Comma)) {
                return Err(TextError::AmbiguousShift);
            }
            let factor = self.raise(Value::from(BigInt::from(2)).into(), &places.value)?;
            return self.multiply(sum, factor);
        }
        // The sign is left for `signed`, so that a difference is a sum.
        while matches!(self.peek(), Some(Token::Plus | Token::Minus)) {
            let term = self.product()?;
            let origin = sum.origin.join(term.origin, sum.value.has_term_like(&term.value));
            sum = Part { value: self.calculator.add(sum.value, term.value)?, origin };
        }
        Ok(sum)
    }

    fn product(&mut self) -> Result<Part, TextError> {
        let mut product = self.signed()?;
        loop {
            let is_implied = matches!(self.peek(), Some(Token::Name(_) | Token::Open(')')));
            if is_implied || self.take(&Token::Times) {
                let factor = self.signed()?;
                product = self.multiply(product, factor)?;
            } else if self.take(&Token::Divide) {
                let divisor = self.signed()?;
                product = self.divide(product, divisor)?;
            } else {
                return Ok(product);
            }
        }
    }

    /// Every cycle of the grammar passes through here, so this is where nesting is counted.
    fn signed(&mut self) -> Result<Part, TextError> {
        if self.depth > MAX_NESTING {
            return Err(TextError::TooDeep);
        }
        let mut is_negative = false;
        while matches!(self.peek(), Some(Token::Plus | Token::Minus)) {
            is_negative ^= matches!(self.lexemes.next(), Some((Token::Minus, _)));
        }
        self.depth += 1;
        let mut part = self.power()?;
        self.depth -= 1;
        if is_negative {
            part.value = self.calculator.negate(&part.value)?;
        }
        Ok(part)
    }

    fn power(&mut self) -> Result<Part, TextError> {
        let base = self.atom()?;
        let raises = |(token, _): &Lexeme| matches!(token, Token::Power | Token::Superscript(_));
        let exponent = match self.lexemes.next_if(raises) {
            Some((Token::Superscript(exponent), _)) => exponent.into(),
            Some(_) => self.signed()?.value,
            None => return Ok(base),
        };
        self.raise(base, &exponent)
    }

    fn multiply(&mut self, left: Part, right: Part) -> Result<Part, TextError> {
        let computes = !left.value.is_bare_monomial() && !right.value.is_bare_monomial();
        let value = self.calculator.multiply(&left.value, &right.value)?;
        Ok(Part { value, origin: left.origin.join(right.origin, computes) })
    }

    fn divide(&mut self, part: Part, divisor: Part) -> Result<Part, TextError> {
        let value = self.calculator.divide(&part.value, &divisor.value)?;
        let largest_divisor = Origin::of_atom(&divisor.value).largest_number;
        let division = Origin { largest_divisor, ..Origin::default() };
        Ok(Part { value, origin: part.origin.join(divisor.origin, true).join(division, true) })
    }

    fn raise(&mut self, base: Part, exponent: &Value) -> Result<Part, TextError> {
        let is_computed = base.origin.is_computed || !base.value.is_bare_monomial();
        let value = self.calculator.power(&base.value, exponent)?;
        Ok(Part { value, origin: Origin { is_computed, ..base.origin } })
    }

    fn atom(&mut self) -> Result<Part, TextError> {
        match self.lexemes.next().ok_or(TextError::EndsEarly)? {
            (Token::Number(number), _) => Ok(Value::from(number).into()),
            (Token::Name(name), _) if name == "mod" => {
                let [Part { value, origin }, modulus] =
                    self.bracketed_list()?.try_into().map_err(|_| TextError::ModArguments)?;
                // PARI repeats the same few moduli for every coefficient.
                if !self.moduli.iter().take(8).any(|known| *known == modulus) {
                    self.moduli.push(modulus);
                }
                let origin = Origin { is_algebraic: true, is_computed: true, ..origin };
                Ok(Part { value, origin })
            }
            (Token::Name(name), text) => {
                let Vocabulary { meaning, hint } = self.vocabulary;
                let unknown = || TextError::UnknownName { name: Quoted::new(text), hint };
                meaning(&name).map(Part::from).ok_or_else(unknown)
            }
            (Token::Open(closer), _) => {
                let [value] =
                    self.list(Some(closer))?.try_into().map_err(|_| TextError::NestedList)?;
                Ok(value)
            }
            (_, text) => Err(TextError::MissingValue(Quoted::new(text))),
        }
    }
}
