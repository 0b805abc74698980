// Keeps the work in the browser. Each tab has a record of its own, so that two tabs never overwrite each other, and a
// new tab starts from the latest. States and files are stored once each, under a random key.
import { effect, type Signal, signal } from "@preact/signals";
import { createStore, delMany, entries, promisifyRequest } from "idb-keyval";
import { complain, reasonOf } from "../shell/notices";
import type { History, Project } from "./project";

interface StoredProject {
  text: string;
  files: Record<string, string>;
}

interface TabRecord {
  time: number;
  past: string[];
  present: string;
  future: string[];
  remembered: Record<string, string>;
  /** Every key that it needs. */
  keys: string[];
}

const mostTabs = 8;
const database = createStore("slatwright-studio", "work");
const memories = new Map<string, Signal<unknown>>();
const keys = new WeakMap<object, string>();
let stored = new Set<string>();
let writing = 0;

export const saveState = signal<"saved" | "saving" | "failed">("saved");

const newKey = () => crypto.getRandomValues(new Uint32Array(3)).join("-");

/** A signal that outlasts a reload. Call it as the page loads. */
export function remembered<T>(name: string, initial: T): Signal<T> {
  const memory = signal(initial);
  memories.set(name, memory);
  return memory;
}

/** A copy that does not depend on the disk. */
export const kept = async (file: File): Promise<File> =>
  new File([await file.arrayBuffer()], file.name, { type: file.type });

function ownTab(): string {
  const tab = sessionStorage.getItem("slatwright-tab") ?? `tab-${newKey()}`;
  sessionStorage.setItem("slatwright-tab", tab);
  return tab;
}

function mapped<From, To>(record: Record<string, From>, convert: (value: From) => To): Record<string, To> {
  return Object.fromEntries(Object.entries(record).map(([name, value]) => [name, convert(value)]));
}

/** The record, and whatever it needs by key. A plain value is stored anew each time. */
function recordOf({ past, present, future }: History): [TabRecord, Map<string, unknown>] {
  const needed = new Map<string, unknown>();
  const keep = (thing: unknown, form = thing) => {
    const key = keys.get(Object(thing)) ?? newKey();
    keys.set(Object(thing), key);
    needed.set(key, form);
    return key;
  };
  const state = (project: Project) => keep(project, { text: project.text, files: mapped(project.files, keep) });
  const remembered = mapped(Object.fromEntries(memories), (memory) => keep(memory.value));
  const states = { past: past.map(state), present: state(present), future: future.map(state) };
  return [{ time: Date.now(), ...states, remembered, keys: [...needed.keys()] }, needed];
}

async function save(record: TabRecord, needed: Map<string, unknown>): Promise<void> {
  const fresh = [...needed].filter(([key]) => !stored.has(key));
  stored = new Set(needed.keys());
  writing += 1;
  try {
    if (saveState.peek() === "saved") saveState.value = "saving";
    await database("readwrite", (store) => {
      for (const [key, value] of fresh) store.put(value, key);
      store.put(record, ownTab());
      store.transaction.commit();
      return promisifyRequest(store.transaction);
    });
    if (writing === 1 && stored.size > 0) saveState.value = "saved";
  } catch (error) {
    stored = new Set();
    if (saveState.peek() !== "failed") {
      complain(`This browser does not keep your work (${reasonOf(error)}). Download the project before you leave.`);
    }
    saveState.value = "failed";
  }
  writing -= 1;
}

async function restore(history: Signal<History>): Promise<void> {
  const all = new Map(await entries<string, unknown>(database));
  const isWhole = (record: TabRecord) => record.keys.every((key) => all.has(key));
  const tabs = ([...all] as [string, TabRecord][]).filter(([key, record]) => key.startsWith("tab-") && isWhole(record));
  tabs.sort(([, one], [, other]) => other.time - one.time);
  const own = tabs.find(([tab]) => tab === ownTab()) ?? tabs[0];
  if (!own) return;
  const known = <T>(key: string, thing = all.get(key) as T) => (keys.set(Object(thing), key), thing);
  const state = (key: string): Project => {
    const { text, files } = all.get(key) as StoredProject;
    return known(key, { text, files: mapped(files, (file) => known<Project["files"][string]>(file)) });
  };
  const record = own[1];
  history.value = { past: record.past.map(state), present: state(record.present), future: record.future.map(state) };
  for (const [name, memory] of memories) if (name in record.remembered) memory.value = known(record.remembered[name]);
  stored = new Set(record.keys);
  const needed = new Set([own, ...tabs.slice(0, mostTabs)].flatMap(([tab, { keys }]) => [tab, ...keys]));
  await delMany(
    [...all.keys()].filter((key) => !needed.has(key)),
    database,
  );
}

/** Brings back the work of the last visit, and saves each change from then on. */
export async function keepInBrowser(history: Signal<History>): Promise<void> {
  await restore(history).catch((error) => complain(`Earlier work could not be read: ${reasonOf(error)}`));
  effect(() => void save(...recordOf(history.value)));
  addEventListener("beforeunload", (event) => saveState.value === "failed" && event.preventDefault());
}
