// SVG drawn in real pixels, so that its lettering keeps its size on every screen.

import { h, put, svg } from "./dom.js";

/**
 * Returns the element, and a function that draws a `(width, height) => shapes`. Given the same
 * `key` as last time it does nothing, which keeps the page free to act on STOP.
 */
export function drawing(selector, label) {
  const canvas = svg("svg", { role: "img", "aria-label": label });
  const element = h(`.drawing.${selector}`, canvas);
  let size = null;
  let shapes = null;
  let drawnKey = null;
  const paint = () => size?.width && shapes && put(canvas, shapes(size.width, size.height));
  new ResizeObserver(([entry]) => {
    size = entry.contentRect;
    paint();
  }).observe(element);
  const draw = (newShapes, key = null) => {
    if (shapes && JSON.stringify(key) === drawnKey) return;
    [shapes, drawnKey] = [newShapes, JSON.stringify(key)];
    paint();
  };
  return [element, draw];
}

export const linear = (from, to, start, end) => (value) =>
  start + ((value - from) / (to - from || 1)) * (end - start);

export const points = (pairs) => pairs.map(([x, y]) => `${x.toFixed(1)},${y.toFixed(1)}`).join(" ");

export const label = (selector, x, y, anchor, text) =>
  svg(`text.${selector}`, { x, y, "text-anchor": anchor, "dominant-baseline": "central" }, text);

export const across = (selector, x1, x2, y) => svg(`line.${selector}`, { x1, x2, y1: y, y2: y });

/** Grid lines at round values, with their numbers to the left of `left`. */
export function valueAxis(low, high, y, left, right) {
  const most = Math.max(2, Math.floor((y(low) - y(high)) / 24));
  const power = 10 ** Math.floor(Math.log10((high - low) / most));
  const step = power * [1, 2, 5, 10].find((times) => (high - low) / (power * times) <= most);
  const digits = Math.max(0, -Math.floor(Math.log10(step) + 1e-9));
  const shapes = [];
  for (let count = Math.ceil(low / step); count * step <= high + 1e-9; count += 1) {
    const value = count * step;
    shapes.push(
      across("grid", left, right, y(value)),
      label("", left - 8, y(value), "end", value.toFixed(digits)),
    );
  }
  return shapes;
}
