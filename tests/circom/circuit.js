// A generated circuit, compiled by circom, with its constraints and its witnesses.

const { execFile } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const run = require("node:util").promisify(execFile);

const compiler = require.resolve("circom2/cli.js");
const redei = (...words) => run(process.env.REDEI, words);

/** Writes `name.circom`, and returns q and the known answers, which are from the definition. */
async function generate(folder, name, flags) {
  await redei("gen", "--lang", "circom", "--self-test", "--name", name, "--out", folder, ...flags.split(" "));
  const text = fs.readFileSync(path.join(folder, `${name}.vectors.txt`), "utf8");
  const rows = text.split("\n").filter((line) => /^\d/.test(line));
  const answers = rows.map((row) => row.split(" ", 2).map((x) => x.split(",").map(BigInt)));
  return { q: BigInt(text.match(/--q (\d+)/)[1]), answers };
}

/** Compiles a template as the main component. */
function compile(folder, name, template, prime) {
  const stem = `${name}_${template}_${prime}`;
  const main = `component main = ${name.replaceAll("-", "_")}_${template}();`;
  const source = `pragma circom 2.1.0;\ninclude "${name}.circom";\n${main}\n`;
  fs.writeFileSync(path.join(folder, `${stem}.circom`), source);
  return compileFile(folder, stem, prime);
}

/** With nothing simplified. */
async function compileFile(folder, stem, prime) {
  const flags = ["--O0", "--r1cs", "--wasm", "--json", "--inspect", "--prime", prime];
  // Optimising the compiler's WebAssembly would take longer than the compiler runs.
  const command = ["--liftoff-only", compiler, `${stem}.circom`, ...flags];
  const { stdout, stderr } = await run(process.execPath, command, { cwd: folder });
  const file = (suffix) => path.join(folder, stem + suffix);
  const wasm = file(`_js/${stem}.wasm`);
  const calculator = await require(file("_js/witness_calculator.js"))(fs.readFileSync(wasm));
  return {
    log: stdout + stderr,
    r1cs: file(".r1cs"),
    wasm,
    constraints: JSON.parse(fs.readFileSync(file("_constraints.json"))).constraints,
    witness: (input) => calculator.calculateWitness(input, true),
    encodedWitness: (input) => calculator.calculateWTNSBin(input, true),
  };
}

function isSatisfied(constraints, witness, q) {
  const value = (sum) => Object.entries(sum).reduce((total, [i, c]) => total + BigInt(c) * witness[i], 0n);
  return constraints.every(([a, b, c]) => (value(a) * value(b) - value(c)) % q === 0n);
}

module.exports = { compile, compileFile, generate, isSatisfied, redei };
