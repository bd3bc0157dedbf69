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
