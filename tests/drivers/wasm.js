// Runs the `main` of a WebAssembly program that has no host, and prints its status. A panic traps.
const code = new WebAssembly.Module(require("fs").readFileSync(process.argv[2]));
console.log(new WebAssembly.Instance(code).exports.main(0, 0));
