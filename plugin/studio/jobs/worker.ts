// Runs in a worker, after slatwright.js: one instance of the program, and a fresh folder for each job.
import type createProgram from "../../system/wasm/module";
import type { FileSystem, Host, Program } from "../../system/wasm/module";
import type * as meshing from "../../../geometry/exchange/ifc/mesher/mesher";
import type { Files } from "../project/project";
import type { Assets, Job, Outcome, Reply, Request } from "./job";

declare const Slatwright: typeof createProgram;
/** Defined by mesher.js. */
declare const mesher: typeof meshing;
declare const importScripts: (address: string) => void;
declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

const dataFolder = "share/slatwright";
const jobFolder = "/job";
/** Memory never shrinks, so a worker that has given this much is replaced. */
const largestResult = 32 * 2 ** 20;

let program: Program | undefined;
let reader: meshing.Mesher | undefined;
let assets: Assets = {};
let lacking: string[] = [];
let printed: Uint8Array<ArrayBuffer>[] = [];

const reply = (message: Reply, transfer: ArrayBuffer[] = []) => postMessage(message, { transfer });
const bytesIn = (blob: Blob) => new Uint8Array(new FileReaderSync().readAsArrayBuffer(blob));

function asset(path: string): Uint8Array | null {
  if (assets[path]) return bytesIn(assets[path]);
  lacking.push(path);
  return null;
}

const host: Host = {
  dataFolder: `/${dataFolder}`,
  write: (descriptor, bytes) => void (descriptor === 1 && printed.push(bytes as Uint8Array<ArrayBuffer>)),
  progress: (step, percent) => reply({ kind: "progress", progress: { step, share: percent / 100 } }),
  start(script, parameters, input) {
    if (script === "ifc_meshes.py" && reader) return reader.start(parameters, program!.FS.readFile(input));
    if (script === "ifc_meshes.py") lacking.push("mesher.js");
    const advice = "The studio does not read LAZ or E57. Export the scan as LAS or PLY, or use the Python package.";
    throw Object.assign(new Error(advice), { exitCode: 2 });
  },
};

async function started(known: string[]): Promise<Program> {
  const fresh = await Slatwright({ wasmBinary: await assets["slatwright.wasm"].arrayBuffer(), host });
  for (const path of known) if (path.startsWith(dataFolder)) fresh.addLazyFile(`/${path}`, () => asset(path));
  return fresh;
}

async function loadMesher(): Promise<meshing.Mesher> {
  importScripts(URL.createObjectURL(new Blob([assets["mesher.js"]], { type: "text/javascript" })));
  return mesher.Mesher.load(bytesIn(assets["web-ifc.wasm"]));
}

const namesIn = (system: FileSystem, folder: string) =>
  system.readdir(folder).filter((name) => name !== "." && name !== "..");

function removeFolder(system: FileSystem, folder: string): void {
  for (const name of namesIn(system, folder)) {
    const path = `${folder}/${name}`;
    if (system.isDir(system.stat(path).mode)) removeFolder(system, path);
    else system.unlink(path);
  }
  system.rmdir(folder);
}

/** Without hidden files, which are the output folder's bookkeeping. */
function filesIn(system: FileSystem, folder: string, prefix = ""): [string, Files[string]][] {
  return namesIn(system, folder).flatMap((name) => {
    const path = `${folder}/${name}`;
    if (name.startsWith(".")) return [];
    return system.isDir(system.stat(path).mode)
      ? filesIn(system, path, `${prefix}${name}/`)
      : [[prefix + name, system.readFile(path)]];
  });
}

function prepare(system: FileSystem, { files }: Job): void {
  system.chdir("/");
  if (system.analyzePath(jobFolder).exists) removeFolder(system, jobFolder);
  system.mkdir(jobFolder);
  for (const [name, content] of Object.entries(files)) {
    const path = `${jobFolder}/${name}`;
    system.mkdirTree(path.slice(0, path.lastIndexOf("/")));
    system.writeFile(path, content instanceof Blob ? bytesIn(content) : content);
  }
  system.chdir(jobFolder);
}

function outcomeOf(system: FileSystem, job: Job, exitCode: number, text: string): Outcome<unknown> {
  const json = JSON.parse(text);
  if (exitCode > 1) return { ok: false, error: json.error };
  const files = Object.fromEntries(job.output ? filesIn(system, job.output) : []);
  return { ok: true, json, passed: exitCode === 0, warnings: json.warnings, files };
}

async function run(request: Request): Promise<void> {
  [assets, lacking, printed] = [request.assets, [], []];
  program ??= await started(request.known);
  if (request.lacked.includes("mesher.js")) reader ??= await loadMesher();
  prepare(program.FS, request.job);
  const exitCode = program.command([...request.job.args, "--json"]);
  if (lacking.length > 0) return reply({ kind: "lacks", paths: lacking, isSpent: program.isBroken });
  const decoder = new TextDecoder();
  const text = printed.map((bytes) => decoder.decode(bytes, { stream: true })).join("");
  const outcome = outcomeOf(program.FS, request.job, exitCode, text);
  const buffers = outcome.ok ? Object.values(outcome.files).map((bytes) => bytes.buffer) : [];
  reply({ kind: "done", outcome, isSpent: program.isBroken || text.length > largestResult }, buffers);
}

onmessage = ({ data }: MessageEvent<Request>) =>
  run(data).catch((error) => reply({ kind: "crashed", reason: error?.message ?? "a file could not be written" }));
