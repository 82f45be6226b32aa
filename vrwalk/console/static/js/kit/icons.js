// Line drawings on a grid of 24. They go with words, and are hidden from screen readers.

import { svg } from "./dom.js";

const ring = (x, y, r) => `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;

const PATHS = {
  back: "M14 6l-6 6 6 6",
  bin: "M4 7h16M9 7V4h6v3M6.5 7l1 13h9l1-13",
  chart: "M4 4v16h16M8 15l4-5 3 3 5-6",
  check: "M5 12.5l4.5 4.5L19 7.5",
  close: "M6 6l12 12M18 6L6 18",
  copy: "M9 9h11v11H9zM5 15H4V4h11v1",
  down: "M12 5v14M6 13l6 6 6-6",
  download: "M12 4v11M7 10.5l5 5 5-5M5 20h14",
  edit: "M4 20l1-4.5L16.5 4 20 7.5 8.5 19zM14 6.5l3.5 3.5",
  flag: "M6 21V4h12l-3 4.5 3 4.5H6",
  globe: `${ring(12, 12, 9)}M3 12h18M12 3c-5 5-5 13 0 18c5-5 5-13 0-18`,
  info: `${ring(12, 12, 9)}M12 11v5M12 8v.01`,
  list: "M9 6h11M9 12h11M9 18h11M4.5 6h.01M4.5 12h.01M4.5 18h.01",
  minus: "M5 12h14",
  page: "M6 3h8l4 4v14H6zM9.5 12h5M9.5 16h5",
  pause: "M8.5 5v14M15.5 5v14",
  people: `${ring(12, 8, 3.8)}M4.5 20.5c0-8 15-8 15 0`,
  play: "M7 4.5v15l12-7.5z",
  plus: "M12 5v14M5 12h14",
  power: "M12 3v9M7 6.2a8 8 0 1 0 10 0",
  screen: "M3 5h18v11H3zM8 20h8M12 16v4",
  search: `${ring(10.5, 10.5, 6.5)}M15.5 15.5L20 20`,
  skip: "M5 5.5v13l9-6.5zM18 5.5v13",
  sliders: `M4 7.5h8M18 7.5h2M4 16.5h2M12 16.5h8${ring(15, 7.5, 2.5)}${ring(9, 16.5, 2.5)}`,
  sound: "M4 9.5h4L13 5v14l-5-4.5H4zM16.5 9a4.5 4.5 0 0 1 0 6",
  stop: "M4 4h16v16H4z",
  tablet: "M5 3h14v18H5zM11 17.5h2",
  up: "M12 19V5M6 11l6-6 6 6",
  upload: "M12 16V5M7 9.5l5-5 5 5M5 20h14",
  warning: "M12 3.5L2.5 20h19zM12 10v4.5M12 17.2v.01",
};

export const icon = (name) =>
  svg("svg.icon", { viewBox: "0 0 24 24", "aria-hidden": "true" }, svg("path", { d: PATHS[name] }));
