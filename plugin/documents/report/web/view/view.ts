// The 3D view of the report and of the studio. It is drawn only when something has changed and it can be seen.

import { Group, InstancedMesh, type Mesh, Scene, Sphere, Vector2, Vector3, WebGLRenderer } from "three";
import type { ScreenData } from "../data";
import { element, onHover } from "../dom";
import { clamp } from "../numbers";
import { type Cell, Screen } from "../screen";
import { Daylight } from "./daylight";
import { FINISHES, glowing } from "./finishes";
import { Compass, Labels } from "./labels";
import { Orbit } from "./orbit";
import { panelMesh } from "./panels";
import { type Hit, hitBy, placeIn, sightLine } from "./picking";
import { Site, siteKey } from "./site";
import { screenMeshes, slatMeshes } from "./solids";
import type { Sun } from "./sun_position";

export type { Hit };
export type Colouring = "plain" | "types";

export interface ViewOptions {
  /** On a page that does not scroll, the wheel zooms at once and one finger turns the view both ways. */
  fullPage?: boolean;
  /** A click or a tap that was no drag, or Enter for the middle of the view. */
  onPick?(hit: Hit | null): void;
  /** The slat under a mouse or a tap. */
  onPoint?(cell: Cell | null, event: MouseEvent): void;
}

/** Meshes that are replaced together. */
class Layer extends Group {
  replace(meshes: Mesh[]) {
    for (const mesh of this.children as Mesh[]) {
      mesh.geometry.dispose();
      if (mesh instanceof InstancedMesh) mesh.dispose();
    }
    this.clear();
    for (const mesh of meshes) this.add(mesh);
  }
}

function button(text: string, ariaLabel: string | null, onclick: () => void) {
  return Object.assign(element("button", "", text), { type: "button", ariaLabel, onclick });
}

export class View {
  screen?: Screen;
  private site?: Site;
  private siteKey = "";
  private sun: Sun | null = null;
  private colouring: Colouring = "plain";
  private chosen: string | null = null;
  private stale = false;
  private inSight = false;
  private readonly size = new Vector2();
  private readonly renderer: WebGLRenderer;
  private readonly surface: HTMLElement;
  private readonly daylight: Daylight;
  private readonly scene = new Scene();
  private readonly layers = { site: new Layer(), slats: new Layer(), lit: new Layer(), chosen: new Layer() };
  private readonly litFinish = glowing(FINISHES.lit, 0.6);
  private readonly orbit = new Orbit(() => this.redraw());
  private readonly labels = new Labels();
  private readonly compass = new Compass();

  /** A view that fills `container` and follows its size, or null without WebGL 2. */
  static create(container: HTMLElement, options: ViewOptions = {}): View | null {
    const canvas = element("canvas");
    // The picture is kept after it is shown, or it would be blank in print.
    const context = canvas.getContext("webgl2", { antialias: true, preserveDrawingBuffer: true });
    return context && new View(container, canvas, context, options);
  }

  private constructor(private readonly container: HTMLElement, canvas: HTMLCanvasElement, context: WebGL2RenderingContext, options: ViewOptions) {
    this.renderer = new WebGLRenderer({ canvas, context });
    Object.assign(this.renderer.shadowMap, { enabled: true, autoUpdate: false });
    this.daylight = new Daylight(Math.min(4096, this.renderer.capabilities.maxTextureSize));
    this.scene.add(this.daylight, ...Object.values(this.layers));

    this.surface = element("div", options.fullPage ? "surface full-page" : "surface", canvas, this.labels.element, this.compass.element);
    Object.assign(this.surface, { role: "application", ariaLabel: "The building in 3D. Arrow keys turn it; plus and minus zoom." });
    const zoomIn = button("+", "Zoom in", () => this.orbit.magnify(1.5));
    const zoomOut = button("−", "Zoom out", () => this.orbit.magnify(1 / 1.5));
    container.classList.add("screen-view");
    container.append(this.surface, element("div", "zoom", zoomIn, zoomOut, button("Reset", null, () => this.reframe())));
    this.followPage(canvas);
    this.followUser(options);
  }

  /** A light that shows the screen well from the opening shot. */
  get preferredSun(): Sun {
    return this.site?.sun ?? { azimuth: 180, altitude: 30 };
  }

  /** Keeps the camera, and all but the slats where only they differ. Findings and unseen slats are marked. */
  show(shown: ScreenData | Screen) {
    this.screen = shown instanceof Screen ? shown : new Screen(shown);
    const { data } = this.screen;
    const key = siteKey(data);
    if (key !== this.siteKey) this.buildSite(data);
    this.siteKey = key;
    this.layers.lit.replace([]);
    this.buildSlats();
  }

  reframe() {
    this.orbit.goHome();
  }

  /** Comes close to a cell, from a little to its side. */
  lookAt({ facade, column, bottom, top }: Cell) {
    const [x, y, rotation] = facade.stations[column - 1];
    this.orbit.lookAt(new Vector3(x, y, facade.base + (bottom + top) / 2), { bearing: rotation - 78, rise: 6 }, 6 * (top - bottom));
  }

  /** Null is the preferred sun. */
  setSun(sun: Sun | null) {
    this.sun = sun;
    this.relight();
  }

  colourBy(colouring: Colouring) {
    if (colouring === this.colouring) return;
    this.colouring = colouring;
    this.buildSlats();
  }

  /** Lights the slats of `cells`, until other cells are lit or other data is shown. */
  light(cells: Cell[]) {
    if (!cells.length && !this.layers.lit.children.length) return;
    this.layers.lit.replace(slatMeshes(cells, () => this.litFinish));
    this.redraw();
  }

  /** Tints the wall behind a facade's slats. */
  highlightFacade(name: string | null) {
    this.chosen = name;
    const facades = this.screen?.data.facades.filter((facade) => facade.name === name) ?? [];
    this.layers.chosen.replace(facades.map((facade) => panelMesh([facade], ({ wall }) => [wall], 0, 0.006, glowing(FINISHES.chosen, 0.25))));
    this.redraw();
  }

  private buildSite(data: ScreenData) {
    const isFirst = !this.site;
    this.site = new Site(data);
    this.layers.site.replace(this.site.meshes);
    this.labels.name(data.facades);
    this.orbit.fit(this.site.subject);
    this.highlightFacade(this.chosen);
    if (isFirst) this.reframe();
  }

  private buildSlats() {
    if (!this.screen) return;
    const plain = this.screen.findings.length ? FINISHES.besideFaults : FINISHES.slat;
    this.layers.slats.replace(screenMeshes(this.screen, (type) => (this.colouring === "types" ? type.colour : plain)));
    this.relight();
  }

  private relight() {
    if (!this.screen || !this.site) return;
    const sun = this.sun ?? this.preferredSun;
    this.daylight.shineFrom(sun, this.screen.data.north);
    this.site.ground.visible = sun.altitude > 0;
    this.surface.classList.toggle("night", sun.altitude <= 0);
    this.redraw();
  }

  private followPage(canvas: HTMLCanvasElement) {
    new IntersectionObserver((entries) => {
      this.inSight = entries[entries.length - 1].isIntersecting;
      if (this.stale) this.redraw();
    }).observe(this.surface);
    // Even out of sight: a picture of the whole page would show the view blank or stretched.
    new ResizeObserver(() => {
      if (matchMedia("print").matches) return;
      this.stale = true;
      this.draw();
    }).observe(this.surface);
    addEventListener("beforeprint", () => this.draw());
    canvas.addEventListener("webglcontextrestored", () => this.relight());
  }

  private followUser({ fullPage = false, onPick, onPoint }: ViewOptions) {
    const hitAt = (place: Vector2) => (this.screen && this.site ? hitBy(sightLine(this.orbit.camera, place), this.screen, this.site.subject.walls) : null);
    const hitUnder = (event: MouseEvent) => (this.orbit.dragged ? null : hitAt(placeIn(this.surface, event)));
    this.orbit.listenTo(this.surface, fullPage);
    if (onPoint) onHover(this.surface, (event) => onPoint(hitUnder(event)?.cell ?? null, event), (event) => onPoint(null, event));
    if (!onPick) return;
    this.surface.addEventListener("click", (event) => this.orbit.dragged || onPick(hitUnder(event)));
    this.surface.addEventListener("keydown", ({ key }) => key === "Enter" && onPick(hitAt(new Vector2())));
  }

  private redraw() {
    this.stale = true;
    if (!this.inSight || !this.screen) return;
    this.container.ariaBusy = "true";
    requestAnimationFrame(() => this.draw());
  }

  /** Returns whether the view has any room. */
  private fitSize(): boolean {
    const size = new Vector2(this.surface.clientWidth, this.surface.clientHeight);
    if (!size.x || !size.y) return false;
    if (size.equals(this.size)) return true;
    this.size.copy(size);
    this.renderer.setDrawingBufferSize(size.x, size.y, clamp(devicePixelRatio, 1.5, 2));
    this.orbit.fit(undefined, size.x / size.y);
    return true;
  }

  private draw() {
    const { screen, site, orbit } = this;
    this.container.ariaBusy = "false";
    if (!this.stale || !screen || !site || !this.fitSize()) return;
    this.stale = false;
    orbit.placeCamera();
    site.clearTheView(orbit.camera.position, orbit.target);
    this.renderer.shadowMap.needsUpdate = this.daylight.aim(new Sphere(orbit.target, 1.5 * orbit.distance), site.bounds);
    this.renderer.render(this.scene, orbit.camera);
    this.labels.place(orbit.camera, site.subject.walls, this.chosen);
    this.compass.turn(screen.data.north + orbit.bearing + 90, this.sun ?? this.preferredSun);
  }
}
