// Runs the C caller as a WebAssembly module, with the little of the C library that it needs.
import { readFileSync } from "node:fs";

const bytes = () => Buffer.from(instance.exports.memory.buffer);
const text = (address) => bytes().toString("utf8", address, bytes().indexOf(0, address));
const env = {
  puts: (address) => console.log(text(address)),
  // Its one format takes one string.
  printf: (format, values) => process.stdout.write(text(format).replace("%s", text(bytes().readUInt32LE(values)))),
  memcpy: (to, from, size) => (bytes().copyWithin(to, from, from + size), to),
  memset: (to, value, size) => (bytes().fill(value & 255, to, to + size), to),
};
const { instance } = await WebAssembly.instantiate(readFileSync(process.argv[2]), { env });
instance.exports.main();
