// The part of the address after # says which page is shown.

export const currentPath = () => location.hash.slice(1) || "/";

export function go(path) {
  if (path === currentPath()) reload();
  else location.hash = path;
}

/** For a page that should not be returned to with Back. */
export const goInstead = (path) => location.replace(`#${path}`);

export const reload = () => dispatchEvent(new HashChangeEvent("hashchange"));

/** Each route begins with a pattern such as `/people/:`. Gives the route and its `:` parts. */
export function match(routes) {
  const parts = currentPath().split("/");
  for (const route of routes) {
    const wanted = route[0].split("/");
    if (
      wanted.length === parts.length &&
      wanted.every((part, at) => part === ":" || part === parts[at])
    ) {
      // They are put into the API's addresses, which a link must not be able to steer.
      const given = parts.filter((_, at) => wanted[at] === ":");
      if (given.every((part) => /^\w[\w%.!~*'()-]*$/.test(part))) return [route, given];
    }
  }
  return [routes[0], []];
}
