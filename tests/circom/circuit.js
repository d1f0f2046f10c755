// A generated S-box, compiled by circom, with its constraints and its witnesses.

const { execFile } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const run = require("node:util").promisify(execFile);

const compiler = require.resolve("circom2/cli.js");

/** Writes `name.circom`, and returns q and the known answers, which are from the definition. */
async function generate(folder, name, flags) {
  const command = ["gen", "--lang", "circom", "--self-test", "--name", name, "--out", folder];
  await run(process.env.REDEI, [...command, ...flags.split(" ")]);
  const text = fs.readFileSync(path.join(folder, `${name}.vectors.txt`), "utf8");
  const rows = text.split("\n").filter((line) => /^\d/.test(line));
  const answers = rows.map((row) => row.split(" ", 2).map((x) => x.split(",").map(BigInt)));
  return { q: BigInt(text.match(/--q (\d+)/)[1]), answers };
}

/** Compiles a template as the main component, with nothing simplified. */
async function compile(folder, name, template, prime) {
  const stem = `${name}_${template}_${prime}`;
  const main = `component main = ${name.replaceAll("-", "_")}_${template}();`;
  const source = `pragma circom 2.1.0;\ninclude "${name}.circom";\n${main}\n`;
  fs.writeFileSync(path.join(folder, `${stem}.circom`), source);
  const flags = ["--O0", "--r1cs", "--wasm", "--json", "--inspect", "--prime", prime];
  const { stdout, stderr } = await run(process.execPath, [compiler, `${stem}.circom`, ...flags], { cwd: folder });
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

module.exports = { compile, generate, isSatisfied };
