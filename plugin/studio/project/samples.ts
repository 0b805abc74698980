import { bytesOf, type Files, type Project, projectFile } from "./project";

const texts = import.meta.glob<string>("../../../samples/*/*.{toml,txt}", {
  eager: true,
  query: "?raw",
  import: "default",
});
const pictures = import.meta.glob<string>("../../../samples/*/*.png", {
  eager: true,
  query: "?inline",
  import: "default",
});

function sample(folder: string): Project {
  const start = `../../../samples/${folder}/`;
  const own = (all: Record<string, string>) =>
    Object.entries(all).flatMap(([path, content]) =>
      path.startsWith(start) ? [[path.slice(start.length), content]] : [],
    );
  const files: Files = {};
  for (const [name, text] of own(texts)) if (name !== projectFile) files[name] = bytesOf(text);
  for (const [name, address] of own(pictures)) {
    files[name] = Uint8Array.from(atob(address.split(",")[1]), (letter) => letter.charCodeAt(0));
  }
  return { text: texts[start + projectFile], files };
}

export const samples = [
  { title: "Two cubes", project: sample("ict-cubes") },
  { title: "School on rails", project: sample("school") },
  { title: "L-shaped library", project: sample("l-shaped") },
  { title: "Curved screen", project: sample("curved") },
  { title: "Screen with a picture", project: sample("picture") },
];

export const firstSample = samples[0].project;
