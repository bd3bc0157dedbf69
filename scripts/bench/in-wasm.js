// Usage: node scripts/bench/in-wasm.js BINDINGS NETWORK
// Reads and lays out a network with the wasm module in the folder BINDINGS.
import { layOutInWasm } from "../lib/first-map.js";

const [bindings, network] = process.argv.slice(2);
await layOutInWasm(network, bindings);
