/**
 * @template {Element} T
 * @param {string} id
 * @param {new () => T} type
 * @returns {T}
 */
export function byId(id, type) {
  const element = document.getElementById(id);
  if (!(element instanceof type)) {
    throw new Error(`The page has no ${type.name} #${id}`);
  }
  return element;
}

/** @type {(id: string) => HTMLButtonElement} */
export const button = (id) => byId(id, HTMLButtonElement);

/**
 * As `onclick`, but it also works while another finger holds a source, when browsers send no click.
 * @type {(element: HTMLElement, action: () => void) => void}
 */
export function onPress(element, action) {
  let isDown = false;
  element.addEventListener("pointerdown", (event) => (isDown = event.button === 0));
  element.addEventListener("pointerleave", () => (isDown = false));
  element.addEventListener("pointerup", (event) => {
    const isInside = element.contains(document.elementFromPoint(event.clientX, event.clientY));
    if (isDown && isInside && !element.matches(":disabled")) {
      action();
    }
    isDown = false;
  });
  // From a keyboard or a screen reader.
  element.addEventListener("click", (event) => event.detail === 0 && action());
}

/** @type {(element: Element, attributes: Record<string, string | number | boolean>) => void} */
export function setAttributes(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) {
    if (element.getAttribute(name) !== String(value)) {
      element.setAttribute(name, String(value));
    }
  }
}

/** @type {(element: Element, isPressed: boolean) => void} */
export const setPressed = (element, isPressed) =>
  setAttributes(element, { "aria-pressed": isPressed });

/**
 * The only way in which text gets into the page, so a source's name can never be markup.
 * @type {(element: Element, text: string) => void}
 */
export function setText(element, text) {
  if (element.textContent !== text) {
    element.textContent = text;
  }
}

/** @type {(id: string, text: string) => void} */
export const showText = (id, text) => setText(byId(id, HTMLElement), text);

/**
 * @param {Element} parent
 * @param {string} tag
 * @param {Record<string, string | number>} [attributes]
 * @returns {SVGElement}
 */
export function addShape(parent, tag, attributes = {}) {
  const shape = document.createElementNS("http://www.w3.org/2000/svg", tag);
  setAttributes(shape, attributes);
  return parent.appendChild(shape);
}

/** @type {(value: number, digits?: number) => string} */
export const formatNumber = (value, digits = 0) =>
  (Number(value.toFixed(digits)) + 0).toFixed(digits).replace("-", "−");

const SOURCE_COLOURS = [
  "#f2a65a",
  "#5cb8e8",
  "#6fcf97",
  "#e685b5",
  "#e3d26f",
  "#a899f0",
  "#5fd0c8",
  "#f08a7a",
];

/** @type {(element: HTMLElement | SVGElement, index: number) => void} */
export function colourAsSource(element, index) {
  element.style.setProperty("--accent", SOURCE_COLOURS[index % SOURCE_COLOURS.length]);
}
