// Checks WebAssembly contenders against each other and times them, by the method of the harness.
// The arguments are the folder that `run` has filled, and the workloads.
const fs = require("fs");
const os = require("os");

const [folder, ...workloads] = process.argv.slice(2);
const BATCH = 4096;
const STATES = [2, 4, 8, 12, 16, 32];
const [PAGE, PAGES] = [1 << 16, 2];
const SAMPLE_NS = 1e5;
const LEAST_ROUNDS = 20;
const BUDGET_NS = Number(process.env.BENCH_TIME ?? 400) * 1e6;

// A module with the functions of c/interface.h.
class Contender {
  constructor(name) {
    const code = new WebAssembly.Module(fs.readFileSync(`${folder}/${name}.wasm`));
    this.exports = new WebAssembly.Instance(code).exports;
    // A page for the request, and the rest for a batch. C's allocator takes all pages for its own.
    this.request = this.exports.malloc?.(PAGES * PAGE) ?? this.exports.memory.grow(PAGES) * PAGE;
    this.elements = this.request + PAGE;
  }

  // Growth replaces the buffer, so no view of it is kept.
  get memory() {
    return Buffer.from(this.exports.memory.buffer);
  }

  // Null if it is not offered. A task has run once, and `results` are of that run.
  task(request, input) {
    this.memory.write(`${request}\0`, this.request);
    input.copy(this.memory, this.elements);
    const handle = this.exports.task_open(this.request, this.elements, input.length);
    if (handle === 0) return null;
    const run = () => this.exports.task_run(handle);
    run();
    this.exports.task_read(handle, this.elements, input.length);
    const results = Buffer.from(this.memory.subarray(this.elements, this.elements + input.length));
    return { request, run, results, ns: Infinity };
  }
}

// The least nanoseconds for a run, of each team of tasks.
function race(teams, budget) {
  const tasks = teams.flat();
  const odd = tasks.find((task) => !task.results.equals(tasks[0].results));
  if (odd) throw new Error(`the contenders disagree on "${odd.request}"`);
  const now = () => performance.now() * 1e6;
  const best = (team) => Math.min(...team.map((task) => task.ns));
  // A task that is far behind its team would only take samples from the others.
  const contending = (team) => team.filter((task) => task.ns < 2 * best(team));
  for (let round = 0, end = now() + budget; round < LEAST_ROUNDS || now() < end; round++) {
    for (const task of round < LEAST_ROUNDS / 4 ? tasks : teams.flatMap(contending)) {
      const runs = Math.max(1, Math.ceil(SAMPLE_NS / task.ns));
      // Refills the caches that the others have used.
      if (runs > 1) task.run();
      const start = now();
      for (let i = 0; i < runs; i++) task.run();
      task.ns = Math.min(task.ns, (now() - start) / runs);
    }
  }
  return teams.map(best);
}

const rust = new Contender("rust");
const peers = ["peer-scalar", "peer-simd128"].map((name) => new Contender(name));

// A peer refuses a lockstep that does not divide the length.
function peerTasks(peer, name, direction, input) {
  const jobs = ["scalar", "packed"].flatMap((kind) => [1, 2, 3, 4].map((count) => kind + count));
  const tasks = jobs.map((job) => peer.task(`${name} ${job} ${direction}`, input)).filter(Boolean);
  if (tasks.length === 0) throw new Error(`${name} has no peer on Plonky3`);
  return tasks;
}

function table(title, columns, cells) {
  console.log(`\n${title}\n\n| | ${columns.join(" | ")} |\n|---|${"--:|".repeat(columns.length)}`);
  for (const name of workloads) {
    const input = fs.readFileSync(`${folder}/${name}.input`);
    for (const direction of ["forward", "inverse"]) {
      console.log(`| ${name} ${direction} | ${cells(name, direction, input).join(" | ")} |`);
    }
  }
}

const times = (ratio) => `${ratio.toFixed(2)}×`;

console.log(`Node ${process.versions.node}, V8 ${process.versions.v8}, on ${os.cpus()[0].model}.`);

table(
  "Batches: nanoseconds an element, then our speed over the faster build of the peer.",
  ["peer", "peer, simd128", "Rust", "ratio", "C, ratio"],
  (name, direction, input) => {
    const ours = [rust, new Contender(name)].map((it) => [it.task(`${name} batch ${direction}`, input)]);
    const ns = race([...peers.map((peer) => peerTasks(peer, name, direction, input)), ...ours], BUDGET_NS);
    const best = Math.min(ns[0], ns[1]);
    return [...ns.slice(0, 3).map((it) => (it / BATCH).toPrecision(3)), ...ns.slice(2).map((it) => times(best / it))];
  },
);

table("Short states: the speed of our Rust over the peer's fastest way.", STATES, (name, direction, batch) =>
  STATES.map((length) => {
    const input = batch.subarray(0, (batch.length / BATCH) * length);
    const theirs = peers.flatMap((peer) => peerTasks(peer, name, direction, input));
    const [ours, peer] = race([[rust.task(`${name} state ${direction}`, input)], theirs], BUDGET_NS / 4);
    return times(peer / ours);
  }),
);
