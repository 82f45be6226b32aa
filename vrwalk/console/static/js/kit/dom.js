// Builds elements. Text only ever becomes text nodes, so nothing that is typed can be markup.

const SVG = "http://www.w3.org/2000/svg";

/** `h("a.button.quiet", { href, onclick }, "Text")`. The attributes may be left out. */
export function h(selector, ...rest) {
  return fill((tag) => document.createElement(tag || "div"), selector, rest);
}

export function svg(selector, ...rest) {
  return fill((tag) => document.createElementNS(SVG, tag), selector, rest);
}

function fill(create, selector, rest) {
  const [tag, ...classes] = selector.split(".");
  const element = create(tag);
  element.classList.add(...classes.filter(Boolean));
  const attributes = rest[0]?.constructor === Object ? rest.shift() : {};
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (isPresent(value)) element.setAttribute(name, value === true ? "" : value);
  }
  return put(element, rest);
}

function isPresent(value) {
  return value !== null && value !== undefined && value !== false;
}

export function put(element, ...children) {
  element.replaceChildren(
    ...children.flat(Infinity).filter((child) => isPresent(child) && child !== ""),
  );
  return element;
}

const shownKeys = new WeakMap();

/** Rebuild only when `key` has changed, so that a button is not replaced under a finger. */
export function refresh(element, key, build) {
  const text = JSON.stringify(key);
  if (shownKeys.get(element) === text) return;
  shownKeys.set(element, text);
  put(element, build());
}

export function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}
