import type { Page } from "playwright-core";
import type { View } from "../../web/src/viewer/view/camera";
import { CLICK_PAUSE } from "../../web/src/viewer/input/clicks";
import type { DisplayList } from "../../web/src/viewer/display/display-list";
import type { TextFile } from "./networks";

/** A frame of the viewer, as it reaches the test. */
export interface Seen
  extends View, Pick<DisplayList, "labels" | "callouts" | "banners" | "lines" | "dots" | "discs"> {
  readonly ties: readonly { lane: number; copies: number }[];
  readonly name: string;
  readonly width: number;
  readonly height: number;
}

export type Point = readonly [x: number, y: number];

declare global {
  interface Window {
    lastDrawing?: DisplayList;
  }
}

/** The app in a browser tab: does what a user does, and sees what the viewer drew. */
export class AtlasPage {
  /** The URL of every request so far. */
  readonly requests: string[] = [];
  /** Uncaught exceptions. A test that leaves any fails. */
  readonly crashes: Error[] = [];

  private constructor(readonly page: Page) {
    page.context().on("request", (request) => this.requests.push(request.url()));
    page.on("pageerror", (error) => this.crashes.push(error));
  }

  static async watch(page: Page): Promise<AtlasPage> {
    await page.addInitScript(() => {
      addEventListener("netatlas-draw", ({ detail }) => (window.lastDrawing = detail));
    });
    return new AtlasPage(page);
  }

  async visit(url: string): Promise<Seen> {
    await this.page.goto(url);
    return this.seen();
  }

  /** Goes through the open button, and does not wait for the outcome. */
  choose(...files: TextFile[]): Promise<void> {
    return this.chooseWith("Open a file", ...files);
  }

  async chooseWith(button: string, ...files: TextFile[]): Promise<void> {
    const [chooser] = await Promise.all([this.page.waitForEvent("filechooser"), this.button(button).click()]);
    await chooser.setFiles(
      files.map(({ name, text }) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) })),
    );
  }

  async open(file: TextFile): Promise<Seen> {
    await this.choose(file);
    return this.mapOf(file.name);
  }

  /** Waits for the map of a file to be drawn. */
  async mapOf(name: string): Promise<Seen> {
    await this.page.waitForFunction((name) => window.lastDrawing?.scene.name === name, name);
    return this.seen();
  }

  /** The last frame, once the viewer has stopped drawing new ones. */
  seen(): Promise<Seen> {
    return this.page.evaluate(async () => {
      const framesOfRest = 12;
      let drawing = window.lastDrawing;
      for (let frames = 0; !drawing || frames < framesOfRest; frames++) {
        await new Promise(requestAnimationFrame);
        if (window.lastDrawing !== drawing) [drawing, frames] = [window.lastDrawing, 0];
      }
      const { x, y, scale, width, height } = drawing.camera;
      const { scene, labels, callouts, banners, lines, dots, discs } = drawing;
      const ties = drawing.ties.map(({ lane, copies }) => ({ lane, copies: copies.length }));
      return {
        name: scene.name,
        ties,
        labels,
        callouts,
        banners,
        lines,
        dots,
        discs,
        x,
        y,
        scale,
        width,
        height,
      };
    });
  }

  /** Does something that makes the viewer draw, and returns where it came to rest. */
  async after(action: () => Promise<unknown>): Promise<Seen> {
    const before = await this.page.evaluateHandle(() => window.lastDrawing);
    await action();
    await this.page.waitForFunction((before) => window.lastDrawing !== before, before);
    return this.seen();
  }

  press(key: string): Promise<Seen> {
    return this.after(() => this.page.keyboard.press(key));
  }

  wheel(at: Point, deltaY: number): Promise<Seen> {
    return this.after(async () => {
      await this.page.mouse.move(...at);
      await this.page.mouse.wheel(0, deltaY);
    });
  }

  drag(from: Point, to: Point): Promise<Seen> {
    return this.after(async () => {
      const { mouse } = this.page;
      await mouse.move(...from);
      await mouse.down();
      await mouse.move(...to, { steps: 10 });
      await mouse.up();
    });
  }

  /** Drags with one finger. */
  swipe(from: Point, to: Point): Promise<Seen> {
    return this.after(async () => {
      const session = await this.page.context().newCDPSession(this.page);
      const touch = (type: "touchStart" | "touchMove" | "touchEnd", ...points: Point[]) =>
        session.send("Input.dispatchTouchEvent", { type, touchPoints: points.map(([x, y]) => ({ x, y })) });
      await touch("touchStart", from);
      await touch("touchMove", to);
      await touch("touchEnd");
    });
  }

  /** Moves two fingers from one distance apart to another. */
  pinch([x, y]: Point, from: number, to: number): Promise<Seen> {
    return this.after(async () => {
      const session = await this.page.context().newCDPSession(this.page);
      const steps = 8;
      for (let step = 0; step <= steps; step++) {
        const reach = (from + ((to - from) * step) / steps) / 2;
        const touchPoints = [x - reach, x + reach].map((x, id) => ({ x, y, id }));
        await session.send("Input.dispatchTouchEvent", {
          type: step ? "touchMove" : "touchStart",
          touchPoints,
        });
      }
      await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    });
  }

  /** Types into a search box and takes the first result. */
  search(query: string, box = "Search the map"): Promise<Seen> {
    return this.after(async () => {
      await this.page.getByRole("combobox", { name: box, exact: true }).fill(query);
      await this.page.keyboard.press("Enter");
    });
  }

  /** Clicks one or more times, and then pauses, so that the next click cannot join these. */
  click(at: Point, clickCount = 1): Promise<Seen> {
    return this.after(async () => {
      await this.page.mouse.click(...at, { clickCount });
      // A timer in the page fires after the viewer's own, however busy the machine is.
      await this.page.evaluate((pause) => new Promise((done) => setTimeout(done, pause)), CLICK_PAUSE);
    });
  }

  /** The colour that the map has at a point, as `#rrggbb`. */
  colourAt(at: Point): Promise<string> {
    return this.page.locator("canvas.map").evaluate((canvas: HTMLCanvasElement, [x, y]) => {
      const pixel = canvas.getContext("2d")?.getImageData(x, y, 1, 1).data.slice(0, 3) ?? [];
      return `#${Array.from(pixel, (channel) => channel.toString(16).padStart(2, "0")).join("")}`;
    }, at);
  }

  get details() {
    return this.page.getByRole("region", { name: "Details" });
  }

  get table() {
    return this.page.getByRole("region", { name: "Table" });
  }

  get legend() {
    return this.page.getByRole("region", { name: "Legend" });
  }

  /** What a screen reader was last told. */
  announcement(): Promise<string> {
    return this.page.locator("[aria-live]").innerText();
  }

  button(name: string) {
    return this.page.getByRole("button", { name, exact: true });
  }
}
