//! GroMEt function networks, which are programs as nested data flow: <https://github.com/ml4ai/skema>.
//!
//! The file's tables (`schema`) are checked and joined (`resolve`) into a `plan` for each function, and a plan
//! is copied for each call (`expand`).

mod control;
mod expand;
mod label;
mod plan;
mod resolve;
mod schema;
#[cfg(test)]
mod tests;

use netatlas_model::{Network, Result};

use self::{
    plan::{Port, Wire},
    schema::Module,
};
use super::{draft::Draft, json};

pub fn read(text: &str) -> Result<Network> {
    let file: Module = json::parse(text)?;
    let listed = file.modules.iter().zip(0..).map(|(module, index)| (module, format!("/modules/{index}")));
    let own = file.top.is_some().then(|| (&file, String::new()));

    let mut draft = Draft::new("GroMEt function network");
    let (mut loose_wires, mut shared_calls) = (0, 0);
    for (module, pointer) in own.into_iter().chain(listed) {
        let locate =
            |error: netatlas_model::Error| error.at(if pointer.is_empty() { "/fn" } else { &pointer });
        let plans = resolve::plans(module, &pointer, &mut draft.budget).map_err(locate)?;
        loose_wires += plans.iter().flat_map(|plan| &plan.wires).filter(|wire| is_loose(wire)).count();
        shared_calls += expand::module(&mut draft, &plans).map_err(locate)?;
    }
    let mut builder = draft.builder;
    builder.note_count(loose_wires, "wire", "to a port that is not defined: kept");
    builder.note_count(
        shared_calls,
        "call",
        "past the limit on copies: linked to the first copy of the function",
    );
    builder.network.directed = true;
    Ok(Network { is_nested: true, ..builder.finish() })
}

fn is_loose(wire: &Wire) -> bool {
    [wire.from, wire.to].iter().any(|end| matches!(end.port, Port::Undefined(..)))
}
