//! The turtle that draws a string. Its strokes go through the gate; where one is refused, the
//! turtle moves on with its pen up.

use super::grammar::Grammar;
use super::production::within_radius;
use super::rewrite::Module;
use super::settings::StringSystem;
use super::variables::{Here, Variables};
use crate::error::{Error, Result};
use crate::geom::Point;
use crate::grow::Growth;
use crate::network::NodeId;

/// A string is drawn in about this many steps, for replaying its growth.
const STEPS: usize = 40;

#[derive(Clone, Copy)]
struct Turtle {
    at: Point,
    heading: Point,
    /// The node that its last stroke ended on.
    node: Option<NodeId>,
}

pub fn grow(system: &StringSystem, growth: &mut Growth) -> Result<()> {
    let grammar = Grammar::parse(system).map_err(|invalid| Error::new(invalid.problem))?;
    let variables = Variables::new(growth.site);
    let keep = system.keep.as_ref().map(|keep| variables.compile(keep)).transpose()?.map(|keep| keep.0);
    let (starts, first_step) = (system.start.nodes(growth)?, growth.step + 1);
    let starts: Vec<Turtle> = starts
        .into_iter()
        .map(|(node, heading)| Turtle { at: growth.network().at(node), heading, node: None })
        .collect();
    let mut symbols = 0;
    for (i, &start) in starts.iter().enumerate() {
        let string = grammar.expand(system.iterations, &mut growth.seed.part(i as u64).stream())?;
        symbols += string.len();
        crate::limits::check_expansion(symbols, system.iterations.max(1))?;
        let may_go =
            |from: Point, at: Point| variables.holds(&keep, &Here { at, from, origin: start.at, ..Here::default() });
        let turn_gate = |growth: &mut Growth| system.edge.is_rail().then(|| growth.gate.swap_networks());
        turn_gate(growth);
        draw(system, growth, &string, start, first_step, &may_go);
        turn_gate(growth);
        growth.log.advance(i + 1, starts.len());
    }
    growth.step = first_step + STEPS as u32;
    growth.check_size()
}

fn draw(
    system: &StringSystem,
    growth: &mut Growth,
    string: &[Module],
    mut turtle: Turtle,
    first_step: u32,
    may_go: &dyn Fn(Point, Point) -> bool,
) {
    let commands: Vec<(char, char)> = system
        .commands
        .iter()
        .filter_map(|(symbol, command)| symbol.chars().next().zip(command.chars().next()))
        .collect();
    let (rules, mut stack) = (system.edge.rules(), Vec::new());
    for (i, module) in string.iter().enumerate() {
        growth.step = first_step + (i * STEPS / string.len()) as u32;
        let amount = |usual: f64| {
            module.parameters().first().map(|&own| f64::from(own)).filter(|own| own.abs() < 1e6).unwrap_or(usual)
        };
        match commands.iter().find(|command| command.0 == module.symbol).map_or(module.symbol, |command| command.1) {
            '+' => turtle.heading = turtle.heading.turned(-amount(system.angle).to_radians()),
            '-' => turtle.heading = turtle.heading.turned(amount(system.angle).to_radians()),
            '|' => turtle.heading = -turtle.heading,
            '[' => stack.push(turtle),
            ']' => turtle = stack.pop().unwrap_or(turtle),
            command @ ('F' | 'f') => {
                let (length, ahead) = (amount(system.length), turtle.heading);
                let Some(heading) = [ahead, -ahead.left(), ahead.left(), -ahead]
                    .into_iter()
                    .find(|&way| may_go(turtle.at, turtle.at + way * length))
                else {
                    continue;
                };
                let (to, rules) =
                    (turtle.at + heading * length, within_radius(&rules, system.intersect_radius, length.abs()));
                let node = (command == 'F' && growth.site.is_open(turtle.at)).then(|| {
                    let from = turtle.node.unwrap_or_else(|| growth.gate.anchor(turtle.at, &rules));
                    growth.gate.lay_through(from, to, system.edge.tag(growth), &rules).ok()
                });
                turtle = Turtle { at: to, heading, node: node.flatten() };
            }
            _ => {}
        }
    }
}
