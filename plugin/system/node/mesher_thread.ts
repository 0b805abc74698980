// Meshes an IFC file on a thread of its own, which can crash or be stopped without harm to the program.
import path from "node:path";
import { parentPort, workerData } from "node:worker_threads";
import { Mesher } from "../../../geometry/exchange/ifc/mesher/mesher";

async function main(): Promise<void> {
    const { parameters, model } = workerData as { parameters: string[]; model: Uint8Array };
    const child = (await Mesher.load(path.join(__dirname, "web-ifc-node.wasm"))).start(parameters, model);
    for (let block = child.read(); block; block = child.read()) parentPort?.postMessage(block);
}

void main();
