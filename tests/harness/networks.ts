export interface TextFile {
  readonly name: string;
  readonly text: string;
}

/** An edge list of a branching network, with a link between cousins at every fifth node. */
export function towns(count: number, name = "towns.csv"): TextFile {
  const rows = ["source,target"];
  for (let town = 1; town < count; town++) {
    rows.push(`Town ${Math.floor((town - 1) / 4)},Town ${town}`);
    if (town % 5 === 0) rows.push(`Town ${town - 4},Town ${town}`);
  }
  return { name, text: rows.join("\n") };
}

/** Node-link JSON of a path through nodes with the given labels. */
export function chain(labels: readonly string[], name = "chain.json"): TextFile {
  const nodes = labels.map((label, id) => ({ id, label }));
  const links = nodes.slice(1).map(({ id }) => ({ source: id - 1, target: id }));
  return { name, text: JSON.stringify({ nodes, links }) };
}

const FIELDS = ["Physics", "Biology", "Music", "Law"];

/** Four fields of 150 topics each, in a row. Topic 0 leads its field, and the last are the least. */
export function fields(): TextFile {
  const nodes = [];
  const links = [];
  for (const [index, field] of FIELDS.entries()) {
    for (let topic = 0; topic < 150; topic++) {
      const id = `${field} ${topic}`;
      const type = topic % 3 === 0 ? "course" : "paper";
      nodes.push({ id, type, weight: 1000 - topic, year: 1900 + topic, code: `k${index}x${topic}` });
      if (topic > 0)
        links.push({ source: `${field} ${Math.floor((topic - 1) / 4)}`, target: id, weight: 10 });
      // Enough links across the field that it is one community.
      for (const factor of [7, 31, 61]) {
        links.push({ source: id, target: `${field} ${(topic * factor + 11) % 149}`, weight: 6 });
      }
    }
    if (index > 0) links.push({ source: `${FIELDS[index - 1]} 0`, target: `${field} 0`, weight: 10 });
  }
  return { name: "fields.json", text: JSON.stringify({ nodes, links }) };
}

/** One-way roads from Oslo to Hull, with a weak shortcut, and an island of its own. */
export const FERRIES: TextFile = {
  name: "ferries.dot",
  text: `digraph {
    Oslo [level=1, cluster=Norway, founded=1040]; Bergen [level=1, cluster=Norway];
    Tromsø [level=2, cluster=Norway]; Leith [level=1, cluster=Britain]; Hull [level=1, cluster=Britain];
    Lima [level=1, cluster=Peru]; Cusco [level=2, cluster=Peru];
    Oslo -> Bergen [weight=50, line=E16]; Bergen -> Leith [weight=40]; Leith -> Hull [weight=20];
    Oslo -> Hull [weight=1]; Oslo -> Tromsø [weight=5]; Lima -> Cusco [weight=5];
  }`,
};

/** Three cuisines that share some ingredients. Salt is in every dish. */
export const DISHES: TextFile = {
  name: "dishes.dot",
  text: `graph {
    Pizza [cluster=Italy]; Risotto [cluster=Italy]; Sushi [cluster=Japan];
    Taco [cluster=Mexico]; Salsa [cluster=Mexico];
    Pizza -- {Salt Cheese Tomato Basil}; Risotto -- {Salt Cheese Rice}; Sushi -- {Salt Rice Nori};
    Taco -- {Salt Maize Chili}; Salsa -- {Salt Tomato Chili Lime};
  }`,
};

const LANDS = ["Avalon", "Borduria", "Carpania"];
const SHIRES = ["Elm", "Fern", "Gorse", "Heath", "Ivy", "Juniper", "Kelp", "Larch", "Moss"];

/** Three lands of three shires, each a hub among 79 farms. Avalon grows apples, and trades most with Borduria. */
export function realm(): TextFile {
  const id = (shire: number, farm: number) => `${SHIRES[shire][0]}${farm}`;
  const nodes = SHIRES.flatMap((name, shire) =>
    Array.from({ length: 80 }, (_, farm) => ({
      id: id(shire, farm),
      label: `Farm ${id(shire, farm)}`,
      cluster: [LANDS[Math.floor(shire / 3)], `${name}shire`],
      crop: shire < 3 && farm < 60 ? "apples" : "barley",
    })),
  );
  const link = (source: string, target: string, weight: number) => ({ source, target, weight });
  const links = SHIRES.flatMap((_, shire) => [
    ...Array.from({ length: 79 }, (_, farm) => link(id(shire, farm >> 2), id(shire, farm + 1), 3)),
    ...Array.from({ length: 39 }, (_, pair) => link(id(shire, 2 * pair + 1), id(shire, 2 * pair + 2), 1)),
    ...(shire % 3 > 0 ? [link(id(shire - 1, 0), id(shire, 0), 20)] : []),
  ]);
  links.push(link("E0", "H0", 9), link("F1", "I1", 5), link("G70", "J70", 2), link("J0", "K0", 4));
  // More than a place has lanes for.
  links.push(...Array.from({ length: 10 }, (_, farm) => link("G70", id(2, 40 + 3 * farm), 0.5)));
  return { name: "realm.json", text: JSON.stringify({ nodes, links }) };
}
