// The program and its data. A page on disk may not fetch, so they come as scripts, in packs that load when first needed.
import type { Assets } from "./job";

/** The paths in each pack. The build fills it in. */
declare const PACKS: Record<string, string[]>;

/** Each file gzipped, in base 64. */
type Pack = Record<string, string>;

const loading = new Map<string, Promise<void>>();
const arrived = new Map<string, Pack>();
Object.assign(window, { slatwrightPack: (name: string, pack: Pack) => arrived.set(name, pack) });

export const assets: Assets = {};
export const known = Object.values(PACKS).flat();

function decoded(text: string): Uint8Array<ArrayBuffer> {
  const { fromBase64 } = Uint8Array as { fromBase64?: typeof decoded };
  if (fromBase64) return fromBase64(text);
  const letters = atob(text);
  const bytes = new Uint8Array(letters.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = letters.charCodeAt(index);
  return bytes;
}

function runScript(address: string): Promise<unknown> {
  const script = Object.assign(document.createElement("script"), { src: address });
  document.head.append(script);
  return new Promise((done) => (script.onload = script.onerror = done)).finally(() => script.remove());
}

async function load(name: string): Promise<void> {
  await runScript(`packs/${name}.js`);
  const pack = arrived.get(name);
  arrived.delete(name);
  if (!pack)
    throw new Error(
      `packs/${name}.js cannot be loaded. Keep the studio's folder whole, and unpack it if it is in a zip.`,
    );
  for (const [path, text] of Object.entries(pack)) {
    const unpacked = new Blob([decoded(text)]).stream().pipeThrough(new DecompressionStream("gzip"));
    assets[path] = await new Response(unpacked).blob();
  }
}

/** Loads the packs that hold `paths`. One that failed is tried again the next time. */
export async function loadAssets(paths: string[]): Promise<void> {
  for (const [name, held] of Object.entries(PACKS)) {
    if (!paths.some((path) => held.includes(path))) continue;
    if (!loading.has(name)) loading.set(name, load(name));
    await loading.get(name)!.catch((error) => {
      loading.delete(name);
      throw error;
    });
  }
}
