#!/usr/bin/env -S node --no-warnings
// Runs a WebAssembly program. One in C has WASI, and the files of its own folder. One in Rust has no
// host, so the status of its `main` is printed, and a panic traps.
Error.stackTraceLimit = 24; // Enough to reach the test that panicked.
const [program, ...rest] = process.argv.slice(2);
const code = new WebAssembly.Module(require("fs").readFileSync(program));
if (WebAssembly.Module.imports(code).length === 0) {
  console.log(new WebAssembly.Instance(code).exports.main(0, 0));
} else {
  const folder = require("path").dirname(program);
  const options = { args: [program, ...rest], preopens: { [folder]: folder }, returnOnExit: true };
  const wasi = new (require("wasi").WASI)({ version: "preview1", ...options });
  process.exitCode = wasi.start(new WebAssembly.Instance(code, { wasi_snapshot_preview1: wasi.wasiImport }));
}
