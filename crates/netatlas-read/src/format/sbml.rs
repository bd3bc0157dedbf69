//! SBML levels 2 and 3, with the `groups` and `fbc` packages: <https://sbml.org/documents/specifications/>.

use netatlas_model::{Attributes, Error, Network, Result, message::counted};
use rustc_hash::FxHashMap;
use serde_json::Value;

use super::{
    metabolism::{Metabolite, Model, Part, Participant, Reaction},
    scalar,
    xml::{self, Element, Xml},
};
use crate::{builder::Names, cell, limits::Budget, text::excerpt};

pub fn read(text: &str) -> Result<Network> {
    xml::read(text, |xml, root| {
        let level = root.require("level")?;
        if !matches!(&*level, "2" | "3") {
            return Err(Error::new(format!(
                "expected SBML of level 2 or 3, found level {}",
                excerpt(&level)
            )));
        }
        let mut reader = Reader { has_defaults: level == "2", ..Reader::default() };
        while let Some(child) = xml.child(&root)? {
            if child.name == "model" {
                reader.model(xml, &child)?;
            }
        }
        reader.finish(&format!("SBML level {level}"))
    })
}

#[derive(Default)]
struct Reader {
    model: Model,
    names: Names,
    /// In level 2, a reaction is reversible and a stoichiometry is 1 unless the file says otherwise.
    has_defaults: bool,
    /// By id. The bounds of a flux refer to them.
    parameters: FxHashMap<String, f64>,
    groups: Vec<Group>,
    /// The ids of reactions by their `metaid`, which a group may name them by.
    by_metaid: FxHashMap<String, String>,
    formulas: usize,
    submodels: usize,
}

struct Group {
    name: String,
    members: Vec<String>,
}

impl Reader {
    fn model(&mut self, xml: &mut Xml, model: &Element) -> Result<()> {
        while let Some(list) = xml.child(model)? {
            while let Some(item) = xml.child(&list)? {
                match (list.name, item.name) {
                    ("listOfSpecies", "species") => self.species(xml, &item)?,
                    ("listOfReactions", "reaction" | "intraSpeciesReaction") => self.reaction(xml, &item)?,
                    ("listOfGroups", "group") => self.group(xml, &item)?,
                    ("listOfParameters", "parameter") => {
                        self.parameters.extend(
                            item.get("id")
                                .map(Into::into)
                                .zip(item.get("value").and_then(|value| value.parse::<f64>().ok())),
                        );
                    }
                    ("listOfRules" | "listOfEvents" | "listOfConstraints", _) => self.formulas += 1,
                    ("listOfSubmodels", "submodel") => self.submodels += 1,
                    _ => {}
                }
            }
        }
        Ok(())
    }

    fn species(&mut self, xml: &mut Xml, element: &Element) -> Result<()> {
        let id = element.require("id")?.into_owned();
        let mut attributes = self.fields(element)?;
        while let Some(child) = xml.child(element)? {
            self.remarks(xml, &child, &mut attributes)?;
        }
        self.model.metabolites.push(Metabolite { id, attributes });
        Ok(())
    }

    fn reaction(&mut self, xml: &mut Xml, element: &Element) -> Result<()> {
        let id = element.require("id")?.into_owned();
        self.by_metaid.extend(element.get("metaid").map(|metaid| (metaid.to_owned(), id.clone())));
        let mut reaction = Reaction { id, attributes: self.fields(element)?, ..Reaction::default() };
        if self.has_defaults {
            self.names.fill(&mut reaction.attributes, "reversible", true)?;
        }
        while let Some(child) = xml.child(element)? {
            match child.name {
                "listOfReactants" => self.participants(xml, &child, Part::Substrate, &mut reaction)?,
                "listOfProducts" => self.participants(xml, &child, Part::Product, &mut reaction)?,
                "listOfModifiers" => self.participants(xml, &child, Part::Modifier, &mut reaction)?,
                "geneProductAssociation" => {
                    self.names.set(&mut reaction.attributes, "genes", gene_rule(xml, &child)?)?;
                }
                "kineticLaw" => self.formulas += 1,
                _ => self.remarks(xml, &child, &mut reaction.attributes)?,
            }
        }
        if let Some(notes) = reaction.attributes.text("notes") {
            reaction.subsystems = notes.lines().filter_map(subsystem).map(Into::into).collect();
        }
        self.model.reactions.push(reaction);
        Ok(())
    }

    fn participants(
        &mut self,
        xml: &mut Xml,
        list: &Element,
        part: Part,
        reaction: &mut Reaction,
    ) -> Result<()> {
        while let Some(reference) = xml.child(list)? {
            if !matches!(reference.name, "speciesReference" | "modifierSpeciesReference") {
                continue;
            }
            let metabolite = reference.require("species")?.into_owned();
            let default = (self.has_defaults && part != Part::Modifier).then_some(1.0);
            let mut stoichiometry = reference.number("stoichiometry").or(default);
            while let Some(child) = xml.child(&reference)? {
                if child.name == "stoichiometryMath" {
                    stoichiometry = None;
                    self.formulas += 1;
                }
            }
            reaction.participants.push(Participant { metabolite, part, stoichiometry });
        }
        Ok(())
    }

    fn group(&mut self, xml: &mut Xml, group: &Element) -> Result<()> {
        let name = group.get("name").filter(|name| !name.is_empty()).or(group.get("id"));
        let name = name.map_or_else(|| format!("Group {}", self.groups.len() + 1), Into::into);
        let mut members = Vec::new();
        while let Some(member) = xml.descendant(group)? {
            if member.name == "member" {
                members.extend(member.get("idRef").or(member.get("metaIdRef")).map(String::from));
            }
        }
        self.groups.push(Group { name, members });
        Ok(())
    }

    /// The XML attributes of a species or a reaction.
    fn fields(&mut self, element: &Element) -> Result<Attributes> {
        let mut attributes = Attributes::default();
        for (name, text) in &element.attributes {
            let value: Value = match (*name, &**text) {
                ("id" | "metaid", _) => continue,
                ("name", text) => text.into(),
                (_, "true" | "false") => scalar::boolean(text),
                ("lowerFluxBound" | "upperFluxBound", id) => self.parameters.get(id).map_or_else(
                    || id.into(),
                    |&bound| if bound.is_finite() { bound.into() } else { bound.to_string().into() },
                ),
                (_, text) => cell::value(text),
            };
            self.names.set(&mut attributes, name, value)?;
        }
        Ok(attributes)
    }

    /// Keeps the text of `<notes>`, and the addresses that an `<annotation>` refers to.
    fn remarks(&mut self, xml: &mut Xml, element: &Element, attributes: &mut Attributes) -> Result<()> {
        let mut items = Vec::new();
        match element.name {
            "notes" => {
                let text = xml.text(element)?;
                items.extend(text.lines().map(str::trim).filter(|line| !line.is_empty()).map(String::from));
            }
            "annotation" => {
                while let Some(inner) = xml.descendant(element)? {
                    items.extend(inner.get("resource").map(String::from));
                }
            }
            _ => {}
        }
        match element.name {
            _ if items.is_empty() => Ok(()),
            "notes" => self.names.set(attributes, "notes", items.join("\n")),
            _ => self.names.set(attributes, "annotation", items),
        }
    }

    /// Makes each group a subsystem of its reactions, and counts its other members.
    fn apply_groups(&mut self) -> Result<usize> {
        let mut groups_of: FxHashMap<&str, Vec<&str>> = FxHashMap::default();
        let mut budget = Budget::default();
        for Group { name, members } in &self.groups {
            budget.spend(name.len().saturating_mul(members.len()))?;
            members.iter().for_each(|member| {
                groups_of.entry(self.by_metaid.get(member).unwrap_or(member)).or_default().push(name)
            });
        }
        for reaction in &mut self.model.reactions {
            // Notes are the older way to say the same.
            if let Some(names) = groups_of.remove(&*reaction.id) {
                reaction.subsystems = names.into_iter().map(Into::into).collect();
            }
        }
        Ok(groups_of.len())
    }

    fn finish(mut self, format: &str) -> Result<Network> {
        let other_members = self.apply_groups()?;
        let mut network = self.model.network(format)?;
        let notes = [
            counted(other_members, "group member", "other than a reaction's id: not used for clusters"),
            counted(self.formulas, "formula", "in rate laws, rules and events: skipped"),
            counted(self.submodels, "submodel", "of a composed model: skipped"),
        ];
        network.notes.extend(notes.into_iter().flatten());
        Ok(network)
    }
}

/// The name in a line such as `SUBSYSTEM: Glycolysis`, which COBRA wrote before SBML had groups.
fn subsystem(line: &str) -> Option<&str> {
    let (key, name) = line.split_once(':')?;
    key.trim().eq_ignore_ascii_case("subsystem").then_some(name)
}

/// As `a or (b and c)`.
fn gene_rule(xml: &mut Xml, operator: &Element) -> Result<String> {
    let mut terms = Vec::new();
    while let Some(term) = xml.child(operator)? {
        match term.name {
            "geneProductRef" => terms.push(term.require("geneProduct")?.into_owned()),
            "and" | "or" if operator.name == "geneProductAssociation" => terms.push(gene_rule(xml, &term)?),
            "and" | "or" => terms.push(format!("({})", gene_rule(xml, &term)?)),
            _ => {}
        }
    }
    Ok(terms.join(if operator.name == "and" { " and " } else { " or " }))
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use crate::tests::{edge_attributes, edges, error, network, node_attributes, notes};

    #[test]
    fn substrates_lead_to_a_reaction_and_that_to_its_products() {
        let network = network(
            "<sbml level='3' version='1'><model>
               <listOfSpecies>
                 <species id='a' name='Glucose' fbc:charge='-1'>
                   <annotation><rdf:Bag><rdf:li rdf:resource='urn:glucose'/></rdf:Bag></annotation>
                 </species>
                 <species id='b'/>
               </listOfSpecies>
               <listOfParameters><parameter id='most' value='1000'/></listOfParameters>
               <listOfReactions><reaction id='r' name='Split' reversible='false' fbc:upperFluxBound='most'>
                 <fbc:geneProductAssociation><fbc:or>
                   <fbc:geneProductRef fbc:geneProduct='f'/>
                   <fbc:and>
                     <fbc:geneProductRef fbc:geneProduct='g'/><fbc:geneProductRef fbc:geneProduct='h'/>
                   </fbc:and>
                 </fbc:or></fbc:geneProductAssociation>
                 <listOfReactants><speciesReference species='a' stoichiometry='1'/></listOfReactants>
                 <listOfProducts><speciesReference species='b' stoichiometry='2'/></listOfProducts>
               </reaction></listOfReactions>
             </model></sbml>",
        );
        assert_eq!(
            (&*network.format, network.directed, &*edges(&network)),
            ("SBML level 3", true, "a>r r>b")
        );
        assert_eq!(edge_attributes(&network), json!([{"stoichiometry": 1.0}, {"stoichiometry": 2.0}]));
        assert_eq!(
            node_attributes(&network),
            json!([
                {"label": "Glucose", "charge": -1, "annotation": ["urn:glucose"], "type": "metabolite"},
                {"type": "metabolite"},
                {"label": "Split", "reversible": false, "upperFluxBound": 1000.0, "genes": "f or (g and h)",
                 "type": "reaction", "equation": "Glucose → 2 b"},
            ])
        );
    }

    #[test]
    fn a_metabolite_is_in_the_groups_of_its_reactions_the_commonest_first() {
        let reaction = |id| {
            format!(
                "<reaction id='{id}'>
                   <listOfProducts><speciesReference species='m'/></listOfProducts></reaction>"
            )
        };
        let network = network(format!(
            "<sbml level='3'><model>
               <g:listOfGroups>
                 <g:group g:name='Rare'><g:listOfMembers><g:member g:idRef='r'/></g:listOfMembers></g:group>
                 <g:group g:name='Usual'><g:listOfMembers>
                   <g:member g:idRef='s'/><g:member g:idRef='t'/>
                 </g:listOfMembers></g:group>
               </g:listOfGroups>
               <listOfReactions>{}</listOfReactions>
             </model></sbml>",
            ["r", "s", "t"].map(reaction).concat()
        ));
        let clusters: Vec<_> = network.nodes.iter().map(|node| node.attributes.get("cluster")).collect();
        assert_eq!(json!(clusters), json!([["Usual", "Rare"], "Rare", "Usual", "Usual"]));
        assert_eq!(notes(&network), ["1 node that only edges mention: created"]);
    }

    #[test]
    fn level_2_has_subsystems_in_notes_and_defaults() {
        let network = network(
            "<sbml level='2'><model>
               <listOfSpecies><species id='a'/><species id='e'/></listOfSpecies>
               <listOfReactions><reaction id='r'>
                 <notes><body><p>EC: 1.1</p><p>SUBSYSTEM: Glycolysis</p></body></notes>
                 <listOfReactants><speciesReference species='a'/></listOfReactants>
                 <listOfModifiers><modifierSpeciesReference species='e'/></listOfModifiers>
                 <kineticLaw/>
               </reaction></listOfReactions>
             </model></sbml>",
        );
        assert_eq!(edges(&network), "a>r e>r");
        assert_eq!(
            edge_attributes(&network),
            json!([{"stoichiometry": 1.0, "undirected": true}, {"role": "modifier"}])
        );
        assert_eq!(node_attributes(&network)[2]["cluster"], "Glycolysis");
        assert_eq!(notes(&network), ["1 formula in rate laws, rules and events: skipped"]);
    }

    #[test]
    fn a_reaction_with_the_id_of_a_metabolite_stays_apart_from_it() {
        let network = network(
            "<sbml level='3'><model><listOfSpecies><species id='a'/></listOfSpecies><listOfReactions>
               <reaction id='a'><listOfProducts><speciesReference species='a'/></listOfProducts></reaction>
             </listOfReactions></model></sbml>",
        );
        assert_eq!(edges(&network), "R_a>a");
        assert_eq!(notes(&network), ["1 reaction with the id of a metabolite: given the prefix R_"]);
    }

    #[test]
    fn level_1_is_refused() {
        assert_eq!(
            error("<sbml level='1'/>"),
            "file: line 1: expected SBML of level 2 or 3, found level \"1\""
        );
    }

    #[test]
    fn a_group_may_name_a_reaction_by_its_metaid() {
        let read = network(
            r#"<sbml level="3"><model><listOfSpecies><species id="a"/><species id="b"/></listOfSpecies><listOfReactions>
        <intraSpeciesReaction id="r" metaid="m" reversible="false"><listOfReactants><speciesReference species="a"/></listOfReactants>
        <listOfProducts><speciesReference species="b"/></listOfProducts></intraSpeciesReaction></listOfReactions>
        <listOfGroups><group name="Binding"><listOfMembers><member metaIdRef="m"/></listOfMembers></group></listOfGroups></model></sbml>"#,
        );
        let reaction = read.nodes.iter().find(|node| node.id == "r").unwrap();
        assert_eq!((read.edges.len(), &*reaction.attributes.text("cluster").unwrap()), (2, "Binding"));
    }
}
