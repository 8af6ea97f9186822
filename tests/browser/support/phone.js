import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

import { chromium } from "playwright-core";

import { until } from "../../remote/support/wait.js";

export function launchChromium() {
  const onPath = process.env.PATH.split(delimiter).map((folder) => join(folder, "chromium"));
  return chromium.launch({
    executablePath: process.env.CHROMIUM ?? onPath.find(existsSync),
    args: [
      ...["--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"],
      ...["--disable-background-networking", "--disable-component-update"],
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    ],
  });
}

/** The page on a touch screen. Touch and orientation go in through Chromium's own emulation. */
class Phone {
  errors = [];

  async open(browser, url, { width = 390, height = 760, scale = 1, prepare }) {
    const context = await browser.newContext({
      viewport: { width, height },
      deviceScaleFactor: scale,
      hasTouch: true,
      isMobile: true,
      ignoreHTTPSErrors: true,
    });
    this.page = await context.newPage();
    this.page.on("pageerror", (error) => this.errors.push(error));
    this.devtools = await context.newCDPSession(this.page);
    if (prepare) {
      await this.page.addInitScript(prepare);
    }
    await this.page.goto(url.href);
    await this.expectStatus("Connected");
    return this;
  }

  expectStatus(status) {
    return this.expectText("#status", status);
  }

  expectText(selector, text) {
    const shows = async () => (await this.page.textContent(selector)).includes(text);
    return until(shows, `"${text}" in ${selector}`);
  }

  centreOf(selector) {
    return this.page.$eval(selector, (element) => {
      const { x, y, width, height } = element.getBoundingClientRect();
      return { x: x + width / 2, y: y + height / 2 };
    });
  }

  source(view, number) {
    return this.centreOf(`#view-${view} [data-source="${number}"] .disc`);
  }

  /** "Start", "Move" or "End", with all the fingers that are down after it. */
  touch(phase, ...points) {
    return this.devtools.send("Input.dispatchTouchEvent", {
      type: `touch${phase}`,
      touchPoints: points.map((point, id) => ({ ...point, id })),
    });
  }

  /** Each path is the points that one finger goes through. */
  async drag(...paths) {
    for (let step = 0; step < paths[0].length; step++) {
      await this.touch(step === 0 ? "Start" : "Move", ...paths.map((path) => path[step]));
    }
    await this.touch("End");
  }

  /** Without Playwright's wait for still frames, which is slow. */
  async press(selector) {
    await this.page.$eval(selector, (button) => button.scrollIntoView({ block: "nearest" }));
    const { x, y } = await this.centreOf(selector);
    await this.page.touchscreen.tap(x, y);
  }

  orient(alpha, beta, gamma) {
    const angles = { alpha, beta, gamma };
    return this.devtools.send("DeviceOrientation.setDeviceOrientationOverride", angles);
  }

  close() {
    return this.page.context().close();
  }
}

export const openPhone = (browser, url, options = {}) => new Phone().open(browser, url, options);
